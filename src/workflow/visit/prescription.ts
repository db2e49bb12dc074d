import type { Visit } from '../../storage/records';
import { update } from '../../storage/tables';
import { loadOverview, type Overview } from './overview';
import { EXPRESS } from './protocols/built-in-protocols';
import type { Protocol } from './protocols/protocol';
import { allProtocols } from './protocols/protocol-store';
import { earlierVisits } from './results/carried';
import { calibrations } from './results/calibrations';
import { DEFAULT_EXERCISE, type Exercise } from './results/exercise';
import { resultKind } from './results/results';

/** What the clinician has set for a subject. It carries over to later visits, so a limit is never forgotten. */
export interface Prescription {
  protocol: Protocol;
  exercise: Exercise;
}

/** Format 1 has no game among its exercises. */
const VERSION = 2;
const prescriptions = resultKind<Prescription>('prescription', VERSION);

export async function prescriptionOf(visit: Visit): Promise<Prescription> {
  const visits = [visit, ...(await earlierVisits(visit))];
  // The stored copy stands in for a protocol that has since been deleted.
  const asEdited = async (copy: Protocol): Promise<Protocol> =>
    (await allProtocols()).find(({ id }) => id === copy.id) ?? copy;
  for (const { id } of visits) {
    const stored = (await prescriptions.of(id)).at(-1)?.data;
    if (stored) return { ...stored, protocol: await asEdited(stored.protocol) };
  }
  // A subject stays on the protocol that they began with, so that their reference efforts compare.
  for (const { id } of visits) {
    const run = (await calibrations.of(id)).at(-1)?.data;
    if (run) return { protocol: await asEdited(run.protocol), exercise: DEFAULT_EXERCISE };
  }
  return { protocol: EXPRESS, exercise: DEFAULT_EXERCISE };
}

export async function loadPrescribed(visitId: string): Promise<[Overview, Prescription]> {
  const overview = await loadOverview(visitId);
  return [overview, await prescriptionOf(overview.visit)];
}

export async function prescribe(visit: Visit, change: Partial<Prescription>): Promise<void> {
  const data = { ...(await prescriptionOf(visit)), ...change };
  const own = (await prescriptions.of(visit.id)).at(-1);
  await (own ? update('results', own.id, { data, version: VERSION }) : prescriptions.add(visit.id, data));
}
