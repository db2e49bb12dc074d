import { readFile, stat } from 'node:fs/promises';
import { assertFileSize } from '../src/files/limits';
import { isRefusal, messageOf, Refusal } from '../src/recording/refusal';

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** Prints what `command` returns. A refusal or a wrong flag is one line on standard error, with status 1. */
export async function runCommand(command: () => Promise<string>): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
  try {
    process.stdout.write(`${(await command()).trimEnd()}\n`);
  } catch (error) {
    if (!isRefusal(error) && !codeOf(error).startsWith('ERR_PARSE_ARGS')) throw error;
    process.stderr.write(`${messageOf(error).replace(/\s*\n\s*/g, ' ')}\n`);
    process.exitCode = 1;
  }
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'There is no such file; check the path.',
  EISDIR: 'This is a folder; name a file in it.',
  EACCES: 'The file may not be read; check its permissions.',
};

/** Hands a file's bytes to `read`, and puts the path in front of any refusal. */
export async function withFile<T>(path: string, read: (bytes: Uint8Array) => Promise<T>): Promise<T> {
  try {
    assertFileSize((await stat(path)).size);
    return await read(await readFile(path));
  } catch (error) {
    if (isRefusal(error)) throw new Refusal(`${path}: ${error.message}`, error.code, error.values);
    const problem = FILE_PROBLEMS[codeOf(error)];
    throw problem ? new Refusal(`${path}: ${problem}`, 'unreadable') : error;
  }
}

/** The value of a flag that takes a positive number. */
export function positiveFlag(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new Refusal(`${flag} takes a positive number, not "${text}".`, 'bad-flag');
}
