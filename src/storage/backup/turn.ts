import { holdLock } from '../locks';

type Turn = <T>(work: () => Promise<T>) => Promise<T>;

/** One piece of work at a time, in this tab and across tabs. */
function turns(lockName: string): Turn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(async () => {
      const release = await holdLock(lockName);
      return work().finally(release);
    });
    last = result.catch(() => undefined);
    return result;
  };
}

export const inFolderTurn = turns('sinew-folder-backup');
/** Apart from the folder's, so that a drive that hangs does not keep anyone from backing up elsewhere. */
export const inHandTurn = turns('sinew-backup-by-hand');
/** No backup may see half of a restore. */
export const inRestoreTurn: Turn = (work) => inFolderTurn(() => inHandTurn(work));
