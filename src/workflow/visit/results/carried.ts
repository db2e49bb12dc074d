import type { Visit } from '../../../storage/records';
import { update, visitsOf } from '../../../storage/tables';
import { resultKind } from './results';

export interface Carried<Data> {
  /** The visit's own, or else the latest from before it. */
  at(visit: Visit): Promise<Data | undefined>;
  set(visit: Visit, data: Data): Promise<void>;
}

/** Something that is entered at one visit and holds for the later ones, until it is entered again. */
export function carried<Data>(kind: string, version = 1): Carried<Data> {
  const results = resultKind<Data>(kind, version);
  return {
    async at(visit) {
      for (const { id } of [visit, ...(await earlierVisits(visit))]) {
        const stored = (await results.of(id)).at(-1);
        if (stored) return stored.data;
      }
      return undefined;
    },
    async set(visit, data) {
      const own = (await results.of(visit.id)).at(-1);
      await (own ? update('results', own.id, { data, version }) : results.add(visit.id, data));
    },
  };
}

/** Newest first. */
export async function earlierVisits(visit: Visit): Promise<Visit[]> {
  return (await visitsOf(visit.subjectId)).filter(({ startedAt }) => startedAt < visit.startedAt).reverse();
}
