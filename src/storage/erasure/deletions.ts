import { isRefusal, Refusal } from '../../recording/refusal';
import { database, type Transaction } from '../database';
import { ageDeletions } from './deletion-age';
import { DEMO_SUBJECT_ID } from '../demo';
import { enterWaitingErasures, erasing } from './carry-out';
import { noteDiscarded } from '../discarded';
import { allOf, RECORD_STORES, rowsWhere, subjectIdOf, takeOut } from './family';
import { putRow } from '../conflicts/codes';
import { mergeRecords } from '../merge/merge';
import type { Deletion } from '../records';
import { found, TABLES, type TableName } from '../tables';
import { write } from '../write';

/** Deletes a row with everything under it, in a way that `undoDeletion` reverses. */
export function remove(table: TableName, id: string, label: string): Promise<Deletion> {
  return takeOut(table, id, async (transaction, rows) => {
    const deletion: Deletion = { id: crypto.randomUUID(), deletedAt: Date.now(), label, rows };
    if ((await subjectIdOf(transaction, rows)) === DEMO_SUBJECT_ID) deletion.ofDemo = true;
    await transaction.objectStore('deletions').add(deletion);
    return deletion;
  });
}

/** Deletes for good, also on a full disk. A model is only ever deleted by Sinew itself, for a better one. */
export function erase(table: TableName, id: string): Promise<void> {
  if (table === 'models') return takeOut(table, id, (transaction) => noteDiscarded(transaction, [id]));
  return erasing((finalise) => takeOut(table, id, finalise));
}

/** What a restore has brought back meanwhile is merged with what was deleted. */
export async function undoDeletion(deletionId: string): Promise<void> {
  async function undo(transaction: Transaction): Promise<void> {
    const { rows } = found(await transaction.objectStore('deletions').get(deletionId));
    for (const table of TABLES) {
      for (const row of rows[table]) {
        const here = await transaction.objectStore(table).get(row.id);
        await putRow(transaction, table, here ? mergeRecords(here, row).record : row).catch(
          (error: unknown) => {
            if (!isRefusal(error)) throw error;
            throw new Refusal(
              'The subject or visit that this belongs to is deleted too; bring that back first.',
              'parent-deleted',
            );
          },
        );
      }
    }
    await transaction.objectStore('deletions').delete(deletionId);
  }
  await enterWaitingErasures();
  await write(RECORD_STORES, undo, { verbatim: true });
}

/** The clinic's, newest first. */
export async function allDeletions(): Promise<Deletion[]> {
  const deletions = await (await database()).getAll('deletions');
  return deletions.filter(({ ofDemo }) => !ofDemo).sort((a, b) => b.deletedAt - a.deletedAt);
}

async function purge(deletionIds: string[]): Promise<void> {
  for (const id of deletionIds) {
    await erasing((finalise) =>
      write(
        RECORD_STORES,
        async (transaction) => {
          const deletions = transaction.objectStore('deletions');
          const deletion = await deletions.get(id);
          if (!deletion) return;
          await deletions.delete(id);
          // What was restored and deleted once more has its own time to wait.
          const undoable = new Set(
            (await deletions.getAll()).flatMap(({ rows }) => allOf(rows).map(({ id }) => id)),
          );
          await finalise(
            transaction,
            rowsWhere(deletion.rows, (row) => !undoable.has(row.id)),
          );
        },
        { verbatim: true },
      ),
    );
  }
}

/** Erases what has waited its time. Call it at each start, and now and then after. */
export async function purgeDeletions(): Promise<void> {
  await enterWaitingErasures();
  await purge(await ageDeletions());
}

export async function emptyDeletions(): Promise<void> {
  await purge(await (await database()).getAllKeys('deletions'));
}

/** Leaves nothing of the demo, nor of what was deleted from it. */
export async function eraseDemo(): Promise<void> {
  const db = await database();
  if (await db.getKey('subjects', DEMO_SUBJECT_ID)) await erase('subjects', DEMO_SUBJECT_ID);
  await purge((await db.getAll('deletions')).flatMap(({ id, ofDemo }) => (ofDemo ? id : [])));
}
