import { Refusal } from '../../../recording/refusal';
import type { Result } from '../../../storage/records';
import { add, resultsOf } from '../../../storage/tables';

export interface ResultKind<Data> {
  /** Oldest first. */
  of(visitId: string): Promise<Result<Data>[]>;
  add(visitId: string, data: Data): Promise<Result<Data>>;
}

/** Reads and writes one kind of a visit's results, in the one format that this version knows. */
export function resultKind<Data>(kind: string, version = 1): ResultKind<Data> {
  return {
    async of(visitId) {
      const results = await resultsOf<Data>(visitId, kind);
      if (results.some((result) => result.version > version))
        throw new Refusal(
          `This visit’s ${kind} was saved by a newer Sinew; update the app to open it.`,
          'too-new',
        );
      return results;
    },
    async add(visitId, data) {
      return { ...(await add('results', { visitId, createdAt: Date.now(), kind, version, data })), data };
    },
  };
}
