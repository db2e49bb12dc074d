import { Refusal } from '../recording/refusal';

export const MAX_FILE_BYTES = 1e9;
export const MAX_CHANNELS = 512;
export const MAX_NESTING = 32;

export const MAX_LINE_CHARACTERS = 2e7;

/**
 * What a file may unpack to: so much for each of its bytes, within bounds. Measured signals hardly compress,
 * so a small file that passes this is not a recording, and would cost minutes and gigabytes.
 */
const ALLOWANCES = {
  bytes: { perByte: 200, least: 5e7, most: 1e9 },
  values: { perByte: 10, least: 1e7, most: 3e8 },
  strings: { perByte: 0.25, least: 5e5, most: 1e7 },
};
type Unpacked = keyof typeof ALLOWANCES;

const SHORTEN = 'export a shorter stretch or fewer channels';

/** Counts what one file has unpacked to, and refuses it at the limit. */
export class Budget {
  private readonly spent = { bytes: 0, values: 0, strings: 0 };

  constructor(private readonly fileBytes: number) {}

  spend(kind: Unpacked, amount: number): void {
    this.assertAllows(kind, (this.spent[kind] += amount));
  }

  assertAllows(kind: Unpacked, total: number): void {
    const { perByte, least, most } = ALLOWANCES[kind];
    const limit = Math.min(most, Math.max(least, perByte * this.fileBytes));
    if (total <= limit) return;
    const amount = `${+(limit / 1e6).toPrecision(3)} ${kind === 'bytes' ? 'MB' : `million ${kind}`}`;
    const rest = limit < most ? ' for its size; save only the columns with samples, as CSV' : `; ${SHORTEN}`;
    throw new Refusal(`The file unpacks past the limit of ${amount}${rest}.`, 'file-too-large');
  }
}

export function assertFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new Refusal(
    `The file has ${Math.ceil(bytes / 1e6)} MB and the limit is ${MAX_FILE_BYTES / 1e6} MB; ${SHORTEN}.`,
    'file-too-large',
  );
}

export function assertValueCount(count: number): void {
  const { most } = ALLOWANCES.values;
  if (count > most)
    throw new Refusal(
      `The file passes the limit of ${most / 1e6} million values; ${SHORTEN}.`,
      'file-too-large',
    );
}

/** For a table, before its columns are told apart. Each channel may have a time column of its own. */
export function assertColumnCount(count: number): void {
  if (count > 2 * MAX_CHANNELS) assertChannelCount(count);
}

export function assertChannelCount(count: number): void {
  if (count <= MAX_CHANNELS) return;
  throw new Refusal(
    `The file has ${count} channels and the limit is ${MAX_CHANNELS}; export fewer.`,
    'file-too-large',
  );
}
