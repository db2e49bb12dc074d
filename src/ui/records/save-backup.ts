import { isCancellation } from '../../recording/refusal';
import type { TransferOptions } from '../../storage/backup/backup';
import { backUpByHand } from '../../storage/backup/by-hand';
import { refuseDriveFault } from '../../storage/disk/drive';
import { space } from '../../storage/disk/space';
import type { Subject } from '../../storage/records';
import { app } from '../app';
import { download, safeFileName } from '../components/download';
import { isoDate } from '../format/format';

declare global {
  interface Window {
    showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
  }
}

/** A download needs room for a second copy on this disk, so more than this goes straight to a chosen file. */
const LARGEST_DOWNLOAD_BYTES = 2 ** 28;

export interface SavedBackup {
  name: string;
  /** A page never learns what became of a download, so it counts only once the user has seen the file. */
  confirm?: () => SavedBackup;
}

/** Backs up one subject, or everything. Resolves to undefined if the user chooses no file. */
export async function saveBackup(
  subject: Subject | undefined,
  options: TransferOptions,
): Promise<SavedBackup | undefined> {
  const finish = app.backupStatus.beginFullBackup();
  const suggestedName = safeFileName(`sinew-${subject?.code ?? 'all'}-${isoDate(Date.now())}.sinew`);
  const large = ((await space()).usedBytes ?? 0) > LARGEST_DOWNLOAD_BYTES;

  function finished(name: string): SavedBackup {
    if (!subject) finish();
    return { name };
  }

  if (!large || !window.showSaveFilePicker) {
    download(suggestedName, await backUpByHand(subject?.id, undefined, options));
    return { name: suggestedName, confirm: () => finished(suggestedName) };
  }
  const target = await window
    .showSaveFilePicker({ suggestedName })
    .catch((error) => (isCancellation(error) ? undefined : refuseDriveFault(error)));
  if (!target) return undefined;
  await backUpByHand(subject?.id, target, options);
  return finished(target.name);
}
