import { isCancellation, messageOf } from '../../recording/refusal';
import { namesakesOf } from '../conflicts/codes';
import type { Subject } from '../records';
import { TABLES } from '../tables';
import { stepOf } from '../backup/backup';
import { inspect, pathOf, type Gaps } from './chosen';
import { noChanges, restoreFile, type Changes, type RestoreOptions } from './restoration';
import type { Survey } from '../backup/survey';
import { inRestoreTurn } from '../backup/turn';

export interface Restored extends Changes, Gaps {
  /** Different people who have had the same code. */
  namesakes: Subject[][];
  /** How many files were not reached, because the user cancelled. */
  cancelledCount: number;
}

function addUp(total: Changes, changes: Changes): void {
  for (const table of TABLES) total.added[table].push(...changes.added[table]);
  for (const count of ['addedSettingCount', 'updatedCount', 'conflictCount'] as const)
    total[count] += changes[count];
  total.someWereHere ||= changes.someWereHere;
  total.leftOut.push(...changes.leftOut.filter(({ id }) => total.leftOut.every((other) => other.id !== id)));
}

async function restoreAll(files: File[], options: RestoreOptions): Promise<Restored> {
  const { whole, erasures, ...gaps } = await inspect(files, stepOf(options, 0, 2));
  const total = { ...noChanges(), ...gaps, cancelledCount: 0 };
  const restored: Survey[] = [];
  let failure: unknown;
  for (const [index, { file, surveyed }] of whole.entries()) {
    try {
      addUp(
        total,
        await restoreFile(file, surveyed, erasures, stepOf(options, whole.length + index, 2 * whole.length)),
      );
      restored.push(surveyed);
    } catch (error) {
      if (isCancellation(error) && restored.length > 0) {
        total.cancelledCount = whole.length - index;
        break;
      }
      if (isCancellation(error)) throw error;
      failure ??= error;
      total.refused.push({ name: pathOf(file), reason: messageOf(error) });
    }
  }
  if (restored.length === 0) throw failure;

  const ids = new Set(restored.flatMap(({ rows }) => rows.map(({ id }) => id)));
  return { ...total, namesakes: await namesakesOf(ids) };
}

/** Merges backups into this computer's records, each file whole or not at all. If it throws, nothing has changed. */
export function restore(chosen: File[] | Blob, options: RestoreOptions = {}): Promise<Restored> {
  return inRestoreTurn(() =>
    restoreAll(Array.isArray(chosen) ? chosen : [new File([chosen], 'backup')], options),
  );
}
