import { isRefusal, Refusal } from '../../recording/refusal';

const FULL = 'storage-full';
const QUOTA =
  'Storage is full, though all that was saved is kept; free disk space, or back up by hand and delete old visits.';
// Chromium cannot open the records while the disk has no room at all, so only other files can make some.
// Nor can this promise that they are kept: it may erase a site that it has not agreed to keep.
const REMEDY = 'delete other files now, never the browser’s data, then try again and back up.';
const NO_SPACE = `Storage is full, as this computer’s disk has no room; ${REMEDY}`;
const UNWRITABLE = `The browser cannot write to the disk, which may be full; ${REMEDY}`;

/** How browsers report a disk that failed them. Other errors, such as ConstraintError, are our own mistakes. */
const DISK_ERROR = /^(QuotaExceeded|Unknown|Abort)Error|write blobs|connection is closing/;

/** Storage is full, or refuses writes as if it were. */
export function isStorageFull(error: unknown): boolean {
  return isRefusal(error) && error.code === FULL;
}

/**
 * The refusal for errors that come from the disk. A full quota has an error of its own, but on a full disk
 * Chromium aborts the transaction, and that AbortError must never pass for the user's Cancel.
 */
export function diskFault(...causes: unknown[]): Refusal | undefined {
  const texts = causes.map(String).filter((text) => DISK_ERROR.test(text));
  if (texts.length === 0) return undefined;
  if (/NO.SPACE|full disk|disk is full/i.test(texts.join())) return new Refusal(NO_SPACE, FULL);
  return new Refusal(texts.join().includes('QuotaExceeded') ? QUOTA : UNWRITABLE, FULL);
}
