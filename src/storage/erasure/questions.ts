import { database } from '../database';
import type { Subject, Visit } from '../records';
import { ownersOf, parentIdOf, TABLES, type StoredRow, type TableName } from '../tables';
import { write } from '../write';
import { allErasures, overruling, putErasures } from './record';

/** An erased record, to be shown to someone who has to decide about it. */
export interface ErasedRecord {
  table: TableName;
  id: string;
  subject?: Pick<Subject, 'code'>;
  visit?: Pick<Visit, 'startedAt'>;
  /** A trial's label, or a result's kind. */
  name?: string;
}

export const nameOf = (row: StoredRow): string | undefined =>
  'label' in row ? row.label : 'kind' in row ? row.kind : undefined;

/** The records here that another computer has erased, less those under another of them. */
export async function erasedElsewhere(): Promise<ErasedRecord[]> {
  const db = await database();
  const standing = (await allErasures()).filter(({ overruled }) => !overruled);
  const erased: ErasedRecord[] = [];
  const covered = new Set<string | undefined>();
  for (const table of TABLES) {
    const { store } = db.transaction(table);
    const ids = new Set(standing.flatMap(({ ids }) => ids[table]));
    for (const row of await Promise.all([...ids].map((id) => store.get(id)))) {
      if (!row) continue;
      const owners = await ownersOf(row);
      if (![parentIdOf(row), owners.subject?.id].some((id) => covered.has(id)))
        erased.push({ table, id: row.id, name: nameOf(row), ...owners });
      covered.add(row.id);
    }
  }
  return erased;
}

/** This computer keeps the record, and does not ask again. The other goes on leaving it out. */
export function keepHere({ id }: ErasedRecord): Promise<void> {
  return write(['settings'], async (transaction) =>
    putErasures(transaction, overruling(await allErasures(transaction), [id])),
  );
}
