import { blobOf } from '../archive/archive';
import { writeWhole } from '../disk/drive';
import { backUp, stepOf, type TransferOptions } from './backup';
import { readBack } from './survey';
import { inHandTurn } from './turn';

/** Backs up one subject or everything, to `target` if there is one, and reads the backup back. */
export function backUpByHand(
  subjectId: string | undefined,
  target: FileSystemFileHandle | undefined,
  options: TransferOptions,
): Promise<Blob> {
  return inHandTurn(async () => {
    const pieces = backUp(subjectId, stepOf(options, 0, 2));
    const file = await (target ? writeWhole(target, pieces) : blobOf(pieces));
    await readBack(file, stepOf(options, 1, 2));
    return file;
  });
}
