import type { Transaction } from '../database';
import type { Subject } from '../records';
import { allSubjects, withFreeCode } from '../subjects';
import { assertParent, type StoredRow, type TableName } from '../tables';
import { versionsOf, withVersions } from '../merge/edits';

/**
 * Renames a subject whose code belongs to someone else here. The new code keeps the old one's history, so
 * it is no change that the other computer would take: each goes on calling its own subject by the plain code.
 */
async function withCodeForHere(transaction: Transaction, subject: Subject): Promise<Subject> {
  const { code } = await withFreeCode(transaction, subject);
  if (code === subject.code) return subject;
  const [present, ...rivals] = versionsOf(subject, 'code');
  return withVersions(subject, 'code', [{ ...present, value: code }, ...rivals]);
}

/** Stores a row that comes of a merge. */
export async function putRow(transaction: Transaction, table: TableName, row: StoredRow): Promise<void> {
  await assertParent(transaction, row);
  const fitted = 'code' in row ? await withCodeForHere(transaction, row) : row;
  await transaction.objectStore(table).put(fitted);
}

/**
 * The groups of subjects, such as S-01 and S-01 (2), that one of these is in. Each may have the plain code on
 * some computer, so a backup cannot tell who should have it here.
 */
export async function namesakesOf(subjectIds: Set<string>): Promise<Subject[][]> {
  const subjects = (await allSubjects()).sort((a, b) => a.code.length - b.code.length);
  const groups = Map.groupBy(subjects, ({ code }) => code.replace(/( \(\d+\))+$/, '').toLowerCase());
  return [...groups.values()].filter(
    (group) => group.length > 1 && group.some(({ id }) => subjectIds.has(id)),
  );
}
