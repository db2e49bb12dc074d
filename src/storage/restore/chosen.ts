import { isRefusal, Refusal } from '../../recording/refusal';
import { isEncrypted } from '../archive/archive';
import { joinErasures, type Erasure } from '../erasure/record';
import { stepOf, type TransferOptions } from '../backup/backup';
import { keyOfName, LIST_NAME, readList, type Listed } from '../folder/list';
import { stateOf, survey, type Survey } from '../backup/survey';

/** What keeps the chosen files from being a whole backup. */
export interface Gaps {
  /** Each file that was refused. The others count all the same. */
  refused: { name: string; reason: string }[];
  /** Files that their folder should hold, but that are absent, empty or not what was written. */
  missing: { name: string; subjectCode?: string }[];
  /** A folder of automatic backups has no readable list of contents, so more may be missing. */
  unlisted: boolean;
}

export interface Inspection extends Gaps {
  /** Newest first, so that an outdated copy of a subject adds no code that has since been changed. */
  whole: { file: File; surveyed: Survey }[];
  /** Where two backups differ on an erasure, it stands. */
  erasures: Erasure[];
}

export const pathOf = (file: File): string => file.webkitRelativePath || file.name;
const folderOf = (file: File): string => pathOf(file).slice(0, -file.name.length);
export const isList = ({ name }: File): boolean => name === LIST_NAME;

/** Leaves out other programs' files, and the twins that macOS makes on a stick. */
export function backupsAmong(files: File[]): File[] {
  const backups = files.filter((file) => /^[^.].*\.sinew$/i.test(file.name) || isList(file));
  if (!backups.every(isList)) return backups;
  throw new Refusal(
    'This folder holds no Sinew backup; choose the one that the backups go to.',
    'no-backup-here',
  );
}

/** Refuses the choice if none of the files is a backup that this version opens. */
export async function needsPassphrase(files: File[]): Promise<boolean> {
  const listsLast = files.toSorted((a, b) => Number(isList(a)) - Number(isList(b)));
  const answers = await Promise.allSettled(listsLast.map((file) => isEncrypted('backup', file)));
  if (answers.every((answer) => answer.status === 'rejected')) throw answers[0].reason;
  return answers.some((answer) => answer.status === 'fulfilled' && answer.value);
}

function missingFrom(
  folder: string,
  list: Listed[] | undefined,
  files: File[],
  whole: Inspection['whole'],
): Gaps['missing'] {
  const surveyOf = (name: string): Survey | undefined =>
    whole.find(({ file }) => pathOf(file) === folder + name)?.surveyed;
  const sizeOf = (name: string): number => files.find((file) => file.name === name)?.size ?? 0;
  if (!list) {
    // A write that was cut short leaves an empty file too, but then the visit's earlier one is there.
    const keys = files.filter(({ name }) => surveyOf(name)).map(({ name }) => keyOfName(name));
    const emptied = files.filter(
      ({ name, size }) => size === 0 && keyOfName(name) && !keys.includes(keyOfName(name)),
    );
    return emptied.map((file) => ({ name: pathOf(file) }));
  }
  const rows = whole.flatMap(({ surveyed }) => surveyed.rows);
  return list
    .filter(({ name, state }) => {
      const surveyed = surveyOf(name);
      return surveyed ? stateOf(surveyed.stamps) !== state : sizeOf(name) === 0;
    })
    .map(({ name, owners }) => ({
      name: folder + name,
      subjectCode: rows.find(({ id }) => id === owners[0])?.subject?.code,
    }));
}

/** Reads every file whole, and holds each folder against its list. Refuses a choice of which nothing can be used. */
export async function inspect(files: File[], options: TransferOptions): Promise<Inspection> {
  const backups = files.filter((file) => !isList(file) && (file.size > 0 || !keyOfName(file.name)));
  const found: Inspection = { whole: [], refused: [], missing: [], unlisted: false, erasures: [] };
  let [opened, locked] = [false, undefined as Error | undefined];
  for (const [index, file] of backups.sort((a, b) => b.lastModified - a.lastModified).entries()) {
    try {
      found.whole.push({ file, surveyed: await survey(file, stepOf(options, index, backups.length)) });
      opened ||= await isEncrypted('backup', file);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (error.code === 'wrong-passphrase') locked = error;
      found.refused.push({ name: pathOf(file), reason: error.message });
    }
  }
  // Unencrypted files beside encrypted ones are likely an outdated copy, which a slip of the finger must not restore.
  if (locked && !opened) throw locked;
  if (found.whole.length === 0)
    throw new Refusal(
      found.refused[0]?.reason ?? 'These backup files are empty; use another copy.',
      'no-usable-backup',
    );

  for (const folder of new Set(files.map(folderOf))) {
    const inFolder = files.filter((file) => folderOf(file) === folder);
    const listFile = inFolder.find(isList);
    const list = listFile && (await readList(listFile, options.passphrase));
    found.missing.push(...missingFrom(folder, list, inFolder, found.whole));
    found.unlisted ||= !list && folder !== '' && inFolder.some(({ name }) => keyOfName(name));
  }
  const erasures = found.whole.flatMap(({ surveyed }) => surveyed.erasures);
  return {
    ...found,
    erasures: joinErasures(
      erasures.filter(({ overruled }) => !overruled),
      erasures,
    ),
  };
}
