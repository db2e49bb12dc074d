import { Refusal } from '../../recording/refusal';

const DRIVE_FAULTS: Record<string, string> = {
  QuotaExceededError: 'That drive is too full for the backup; free space on it, or choose another.',
  NotFoundError: 'The backup’s folder cannot be found; plug in its drive, or choose another.',
};
const UNWRITTEN =
  'The backup could not be written there; check that the drive is attached, has room and is not read-only.';

/** For a promise's `catch`. A browser that blocks a file says AbortError, which must not pass for Cancel. */
export function refuseDriveFault(error: unknown): never {
  throw error instanceof DOMException
    ? new Refusal(DRIVE_FAULTS[error.name] ?? UNWRITTEN, 'drive-fault')
    : error;
}

/** Resolves only once the whole file is there. Until then, whatever the file held before stays. */
export async function writeWhole(
  target: FileSystemFileHandle,
  pieces: AsyncIterable<Uint8Array<ArrayBuffer>>,
): Promise<File> {
  const stream = await target.createWritable().catch(refuseDriveFault);
  let byteCount = 0;
  try {
    for await (const piece of pieces) {
      await stream.write(piece).catch(refuseDriveFault);
      byteCount += piece.length;
    }
    await stream.close().catch(refuseDriveFault);
  } catch (error) {
    await stream.abort().catch(() => undefined);
    throw error;
  }
  const file = await target.getFile().catch(refuseDriveFault);
  if (file.size !== byteCount) throw new Refusal(UNWRITTEN, 'drive-fault');
  return file;
}
