import { Refusal } from '../recording/refusal';

export const MAX_FILE_BYTES = 1e9;
export const MAX_UNPACKED_BYTES = 1e9;
export const MAX_CHANNELS = 512;
export const MAX_VALUES = 3e8;
export const MAX_NESTING = 32;

export const MAX_LINE_CHARACTERS = 2e7;

function assertWithin(amount: number, limit: number, problem: string): void {
  if (amount > limit) throw new Refusal(`${problem}; export a shorter stretch or fewer channels.`);
}

export function assertFileSize(bytes: number): void {
  const problem = `The file has ${Math.ceil(bytes / 1e6)} MB and the limit is ${MAX_FILE_BYTES / 1e6} MB`;
  assertWithin(bytes, MAX_FILE_BYTES, problem);
}

export function assertUnpackedSize(bytes: number): void {
  assertWithin(
    bytes,
    MAX_UNPACKED_BYTES,
    `The file unpacks past the limit of ${MAX_UNPACKED_BYTES / 1e6} MB`,
  );
}

export function assertValueCount(count: number): void {
  assertWithin(count, MAX_VALUES, `The file passes the limit of ${MAX_VALUES / 1e6} million values`);
}

/** For a table, before its columns are told apart. Each channel may have a time column of its own. */
export function assertColumnCount(count: number): void {
  if (count > 2 * MAX_CHANNELS) assertChannelCount(count);
}

export function assertChannelCount(count: number): void {
  if (count <= MAX_CHANNELS) return;
  throw new Refusal(`The file has ${count} channels and the limit is ${MAX_CHANNELS}; export fewer.`);
}
