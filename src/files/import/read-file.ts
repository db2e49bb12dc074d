import { Refusal } from '../../recording/refusal';
import { guessRoles, isLoad } from '../guess/roles';
import { doubtOnRate } from '../guess/sense';
import { joinTrials } from '../guess/trials';
import { distinctNames, listed } from '../names/words';
import { assertChannelCount, assertFileSize, Budget } from '../limits';
import { READERS } from '../readers';
import { unknownKind, unsupportedKind } from '../readers/unsupported/kinds';
import type { FileContents, Parsed, ReadContext } from '../types';

const MOST_WARNINGS = 20;

export interface ReadOptions {
  /** Force channels are left out, whatever they hold. */
  ignoreForce?: boolean;
  /** Only to name the format of a file that cannot be read. */
  fileName?: string;
  onProgress?: (share: number) => void;
}

async function parse(bytes: Uint8Array, context: ReadContext, fileName?: string): Promise<Parsed> {
  assertFileSize(bytes.length);
  if (bytes.length === 0) throw new Refusal('The file is empty; export it again.', 'file-empty');
  const unsupported = unsupportedKind(bytes);
  const reader = unsupported ? undefined : READERS.find((candidate) => candidate.recognises(bytes));
  if (!reader) throw new Refusal(unsupported ?? unknownKind(bytes, fileName), 'format-unsupported');
  try {
    const parsed = await reader.read(bytes, context);
    return reader.simultaneous ? parsed : { ...parsed, channels: joinTrials(parsed.channels, context) };
  } catch (error) {
    if (!(error instanceof RangeError && /allocation/i.test(error.message))) throw error;
    throw new Refusal(
      'There is not enough memory for this file; export a shorter stretch or fewer channels.',
      'out-of-memory',
    );
  }
}

/** Recognises a file by its content, reads every channel in it, guesses their roles and tests them for sense. */
export async function readFile(
  bytes: Uint8Array,
  { ignoreForce, fileName, onProgress }: ReadOptions = {},
): Promise<FileContents> {
  const warnings = new Set<string>();
  let reported = 0;
  const context: ReadContext = {
    warn: (message) =>
      warnings.add(warnings.size < MOST_WARNINGS ? message : 'Further warnings are not shown.'),
    progress: (share) => share >= reported + 0.01 && onProgress?.((reported = share)),
    budget: new Budget(bytes.length),
  };
  const parsed = await parse(bytes, context, fileName);
  const names = distinctNames(parsed.channels.map(({ name }) => name));
  const all = guessRoles(
    parsed.channels.map((channel, index) => ({ ...channel, name: names[index] })),
    context,
  );
  const wanted = all.filter(({ role }) => !(ignoreForce && isLoad(role)));
  const needed = wanted.some(({ role }) => role === 'emg' || isLoad(role));
  for (const { damage, role } of wanted) {
    if (damage && (role !== 'other' || !needed))
      throw new Refusal(`${damage}; correct it or empty the cell.`, 'bad-cell');
    if (damage) context.warn(`${damage}, so that column was left out.`);
  }
  const sound = wanted.filter(({ damage }) => !damage);
  const empty = sound.filter(({ values }) => values.length === 0).map(({ name }) => name);
  const channels = sound
    .filter(({ values }) => values.length > 0)
    .map((channel) => ({ ...channel, rateDoubt: doubtOnRate(channel) ?? channel.rateDoubt }));
  if (channels.every(({ values }) => values.length < 2)) {
    throw new Refusal('The file has no column with a series of samples; export it again.', 'no-samples');
  }
  assertChannelCount(channels.length);
  if (empty.length > 0) context.warn(`Left out for having no values: ${listed(empty)}.`);
  if (channels.length >= 16 && channels.every(({ values }) => 2 * values.length < channels.length)) {
    context.warn(
      'There are far more channels than samples; if each row is a channel, remove the row of headings.',
    );
  }
  for (const { rateDoubt } of channels) if (rateDoubt) warnings.add(rateDoubt);
  const [firstS] = channels[0].timesS;
  const isUnixTime = firstS > 1e9 && firstS < 4e9;
  return {
    ...parsed,
    channels,
    warnings: [...warnings],
    startedAt: isUnixTime ? 1000 * firstS : parsed.startedAt,
  };
}
