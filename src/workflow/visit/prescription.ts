import type { Visit } from '../../storage/records';
import { update } from '../../storage/tables';
import { loadOverview, type Overview } from './overview';
import { QUICK } from './protocols/built-in-protocols';
import type { Protocol } from './protocols/protocol';
import { allProtocols } from './protocols/protocol-store';
import { earlierVisits } from './results/carried';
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
  for (const { id } of [visit, ...(await earlierVisits(visit))]) {
    const stored = (await prescriptions.of(id)).at(-1)?.data;
    if (!stored) continue;
    // The stored copy stands in for a protocol that has since been deleted.
    const edited = (await allProtocols()).find(({ id }) => id === stored.protocol.id);
    return { ...stored, protocol: edited ?? stored.protocol };
  }
  return { protocol: QUICK, exercise: DEFAULT_EXERCISE };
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
