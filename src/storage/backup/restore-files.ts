import { isRefusal, Refusal } from '../../recording/refusal';
import { isEncrypted } from '../archive/archive';
import { TABLES } from '../tables';
import type { TransferOptions } from './backup';
import { nothingRestored, restore, type Restored } from './restore';
import { inTurn } from './turn';

export interface RestoredFiles extends Restored {
  /** Each file that was refused. The others are restored all the same. */
  refused: { name: string; reason: string }[];
}

/** Leaves out other programs' files, the twins that macOS makes on a stick, and writes that never finished. */
export function backupsAmong(files: File[]): File[] {
  const backups = files.filter(({ name, size }) => /^[^.].*\.sinew$/i.test(name) && size > 0);
  if (backups.length > 0) return backups;
  throw new Refusal('This folder holds no Sinew backup; choose the one that the backups go to.');
}

/** Refuses the choice if none of the files is a backup that this version opens. */
export async function needsPassphrase(files: File[]): Promise<boolean> {
  const answers = await Promise.allSettled(files.map((file) => isEncrypted('backup', file)));
  if (answers.every((answer) => answer.status === 'rejected')) throw answers[0].reason;
  return answers.some((answer) => answer.status === 'fulfilled' && answer.value);
}

async function restoreEach(files: File[], options: TransferOptions): Promise<RestoredFiles> {
  const total: RestoredFiles = { ...nothingRestored(), refused: [] };
  // Newest first, so that an outdated copy of a subject adds no code that has since been changed.
  for (const [index, file] of files.toSorted((a, b) => b.lastModified - a.lastModified).entries()) {
    const onProgress = (share: number): void => options.onProgress?.((index + share) / files.length);
    try {
      const { added, updatedCount, conflictCount, renamed } = await restore(file, { ...options, onProgress });
      for (const table of TABLES) total.added[table].push(...added[table]);
      total.updatedCount += updatedCount;
      total.conflictCount += conflictCount;
      total.renamed.push(...renamed);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      total.refused.push({ name: file.webkitRelativePath || file.name, reason: error.message });
    }
  }
  if (total.refused.length === files.length) throw new Refusal(total.refused[0].reason);
  return total;
}

/** Restores each file whole or not at all. If none can be restored, the first one's refusal is thrown. */
export function restoreFiles(files: File[], options: TransferOptions): Promise<RestoredFiles> {
  return inTurn(() => restoreEach(files, options));
}
