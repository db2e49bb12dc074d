import { discardedIds } from '../discarded';
import { allErasures } from '../erasure/record';
import { inFolderTurn } from '../backup/turn';
import { refuseDriveFault } from '../disk/drive';
import type { BackupFolder } from './choice';
import { Current } from './current';
import { renamed, type Listed } from './list';
import { Outdated } from './outdated';
import { backupParts } from './parts';
import { Shelf } from './shelf';

export interface FolderState {
  /** Every file has been read back since then. Undefined while some are still due. */
  provedAt?: number;
  /** Files that were damaged or missing, and whose records have been written again. */
  repairedCount: number;
  /** Damaged or missing files whose records this computer does not have. */
  lost: string[];
  /** Files that stay because they alone hold something, such as a deleted visit. */
  keptCount: number;
}

export interface UpdateOptions {
  /** Files that were last read before this are read again. By default, a day ago. */
  checkedSince?: number;
  onProgress?: (share: number) => void;
}

const DAY_MS = 86_400_000;
/** A large folder is checked over several updates, so that a new visit or a restore need not wait long. */
const LONGEST_CHECK_MS = 20_000;

/** Writes what the folder lacks, and readies the judge of what else it holds. */
export async function fill(
  folder: BackupFolder,
  onProgress?: (share: number) => void,
): Promise<{ shelf: Shelf; current: Current; outdated: Outdated }> {
  const shelf = await Shelf.open(folder);
  // Read before the parts, so that no erasure is acted on before it is in the folder.
  const erasures = await allErasures();
  const current = new Current(shelf, await backupParts());
  await current.fill(onProgress);
  // A copied browser profile shares the folder, and may have brought records back.
  const overruled = new Set([...shelf.whole.values()].flatMap((file) => file.overruled));
  const standing = erasures.filter(({ id }) => !overruled.has(id));
  return { shelf, current, outdated: new Outdated(current, standing, await discardedIds()) };
}

async function review(shelf: Shelf, outdated: Outdated, listed: Listed): Promise<void> {
  const file = await shelf.file(listed.name);
  const { unique, stale, unsettled } = await outdated.verdictOn(file, shelf.secret);
  if (unsettled) return;
  if (unique) {
    const kept = stale
      ? await shelf.add(renamed(listed.name), outdated.freshened(file, shelf.secret))
      : listed;
    shelf.note({ ...kept, keptAgainst: outdated.against(kept) });
  }
  if (!unique || stale) shelf.discard(listed.name);
}

async function update(folder: BackupFolder, options: UpdateOptions): Promise<FolderState> {
  const { checkedSince = Date.now() - DAY_MS, onProgress } = options;
  const { shelf, current, outdated } = await fill(folder, (share) => onProgress?.(share / 2));

  const isDue = ({ checkedAt }: Listed): boolean => checkedAt < checkedSince || checkedAt > Date.now();
  const [due, startMs] = [[...shelf.whole.values()].filter(isDue), performance.now()];
  for (const [index, file] of due.entries()) {
    if (performance.now() - startMs > LONGEST_CHECK_MS) break;
    onProgress?.(0.5 + index / due.length / 2);
    await shelf.prove(file);
  }

  const toReview = (): Listed[] =>
    current.others().filter((file) => file.keptAgainst !== outdated.against(file));
  for (const file of toReview()) await shelf.prove(file);
  await current.prove([...toReview(), ...shelf.faultyListed()].flatMap(({ ids }) => ids));
  for (const file of toReview()) await review(shelf, outdated, file);

  let repairedCount = 0;
  for (const faulty of [...shelf.faulty.values()]) {
    if (outdated.isMadeGood(faulty)) {
      shelf.discard(faulty.name);
      if (faulty.listed || faulty.fault !== 'empty') repairedCount++;
    } else if (faulty.fault === 'damaged' && faulty.listed?.ids.some((id) => outdated.isErased(id))) {
      shelf.discard(faulty.name, { stillListed: true });
    }
  }
  await shelf.settle();

  const files = [...shelf.whole.values()];
  return {
    provedAt: files.some(isDue) ? undefined : Math.min(...files.map(({ checkedAt }) => checkedAt)),
    repairedCount,
    lost: [...shelf.faulty.keys()],
    keptCount: current.others().filter(({ keptAgainst }) => keptAgainst).length,
  };
}

/** Brings the folder up to date, checks it and repairs it. All is written and read back before anything is removed. */
export function backUpToFolder(folder: BackupFolder, options: UpdateOptions = {}): Promise<FolderState> {
  return inFolderTurn(() => update(folder, options).catch(refuseDriveFault));
}
