import { Refusal } from '../../recording/refusal';
import { database, type Transaction } from '../database';
import type { Subject, Visit } from '../records';
import { found, ownersOf, TABLES, type TableName } from '../tables';
import { write } from '../write';
import { putRow } from './codes';
import { fieldsOf, isEditableList, successor, versionsOf, withVersions, type Editable } from '../merge/edits';
import { fingerprint } from '../merge/fingerprint';
import { writerOf } from '../marking';

/** A field that two computers changed, neither knowing of the other. */
export interface Conflict {
  place: { table: TableName } | { setting: string };
  record: Editable;
  field: string;
  /** The one in use comes first. The time is unknown for a value that was never marked. */
  choices: { value: unknown; changedAt?: number }[];
  subject?: Subject;
  visit?: Visit;
}

/** What people write, where one side's need not give way to the other's. */
const JOINABLE = ['note', 'notes', 'marks'];

export const canKeepAll = ({ field }: Conflict): boolean => JOINABLE.includes(field);

function joined(values: unknown[]): unknown {
  if (!values.some(Array.isArray)) return values.filter(Boolean).join('\n\n');
  return [...new Map(values.flatMap((list) => list ?? []).map((item) => [fingerprint(item), item])).values()];
}

function conflictsIn(record: Editable, place: Conflict['place']): Conflict[] {
  return fieldsOf(record).flatMap((field) => {
    const choices = versionsOf(record, field).map(({ value, history }) => ({
      value,
      changedAt: Math.max(0, ...Object.values(history)) || undefined,
    }));
    return choices.length > 1 ? { place, record, field, choices } : [];
  });
}

export async function allConflicts(): Promise<Conflict[]> {
  const db = await database();
  const conflicts: Conflict[] = [];
  for (const table of TABLES) {
    for (const row of await db.getAllFromIndex(table, 'conflictCount', IDBKeyRange.lowerBound(1))) {
      const owners = await ownersOf(row);
      conflicts.push(...conflictsIn(row, { table }).map((conflict) => ({ ...conflict, ...owners })));
    }
  }
  for (const setting of await db.getAllKeys('settings')) {
    const list = await db.get('settings', setting);
    if (isEditableList(list)) conflicts.push(...list.flatMap((item) => conflictsIn(item, { setting })));
  }
  return conflicts;
}

/** Keeps the choice with this index, or all of them joined. Other computers take that from the next backup. */
export async function settleConflict(conflict: Conflict, kept: number | 'all'): Promise<void> {
  const { place, record, field, choices } = conflict;
  const values = choices.map(({ value }) => value);

  function settled<T extends Editable>(stored: T, writer: string): T {
    const versions = versionsOf(stored, field);
    if (fingerprint(versions.map(({ value }) => value)) !== fingerprint(values))
      throw new Refusal('This has just been changed elsewhere; look at it again.', 'changed-meanwhile');
    const value = kept === 'all' ? joined(values) : values[kept];
    return withVersions(stored, field, [successor(versions, value, writer)]);
  }

  async function settle(transaction: Transaction): Promise<unknown> {
    const writer = await writerOf(transaction);
    if ('table' in place) {
      const row = found(await transaction.objectStore(place.table).get(record.id));
      return putRow(transaction, place.table, settled(row, writer));
    }
    const settings = transaction.objectStore('settings');
    const list = (await settings.get(place.setting)) as Editable[];
    return settings.put(
      list.map((item) => (item.id === record.id ? settled(item, writer) : item)),
      place.setting,
    );
  }

  await write([...TABLES, 'settings'], settle, { verbatim: true });
}
