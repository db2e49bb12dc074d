/** One piece of work at a time, in this tab and across tabs. */
type Turn = <T>(work: () => Promise<T>) => Promise<T>;

export const inFolderTurn: Turn = (work) => navigator.locks.request('sinew-folder-backup', work);
/** Apart from the folder's, so that a drive that hangs does not keep anyone from backing up elsewhere. */
export const inHandTurn: Turn = (work) => navigator.locks.request('sinew-backup-by-hand', work);
/** No backup may see half of a restore. */
export const inRestoreTurn: Turn = (work) => inFolderTurn(() => inHandTurn(work));
