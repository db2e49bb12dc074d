import { extent, standardDeviation } from '../../signal/statistics';
import { oncePer, sameRate } from '../sampling/rate';
import type { ChannelRole, FileChannel, GuessedChannel, ReadContext } from '../types';
import { weighRole, type Weighed } from './evidence';
import { isPlainName, namesMuscle } from '../names/muscles';
import { LOWEST_EMG_RATE_HZ, shapeOf, swings, type SignalShape } from './shape';
import { VOLTS_PER } from '../names/units';
import { listed, quoted, wordsOf } from '../names/words';

/** How much weaker or stronger than its neighbours a muscle's signal may be. */
const SPREAD_RATIO = 50;
const MOST_NAMED = 64;

/** A force or a torque: a recording takes one of either. */
export const isLoad = (role: ChannelRole): boolean => role === 'force' || role === 'torque';

const isFast = ({ untimed, rateHz }: FileChannel): boolean => untimed || rateHz >= LOWEST_EMG_RATE_HZ;

/** A filtered envelope may dip a little below zero. */
function staysAboveZero({ values }: FileChannel): boolean {
  const [low, high] = extent(values);
  return low >= -0.1 * high;
}

/** Raw, as an envelope, or so weak that the converter gives it only a few levels. */
const couldBeEmg = ({ values }: FileChannel, shape: SignalShape): boolean =>
  shape === 'noisy' || (shape === 'smooth' && values.length >= 50) || (shape === 'steps' && swings(values));

/** The channels that were recorded like the known EMG, and look like it. */
function siblingsOf(
  known: FileChannel[],
  open: FileChannel[],
  shape: (channel: FileChannel) => SignalShape,
): FileChannel[] {
  // Whoever marks columns in Sinew's own way has marked all that are meant.
  if (open.length === 0 || known.every(({ name }) => name.startsWith('emg_'))) return [];
  const spread = oncePer(
    ({ values, unit }: FileChannel) => standardDeviation(values) * (VOLTS_PER[unit] ?? 1),
  );
  const resembles = (channel: FileChannel, emg: FileChannel): boolean => {
    // A unit is often given for only some columns.
    const sameUnit = channel.unit === emg.unit || (!channel.unit && !isPlainName(channel.name));
    if (!sameUnit || !sameRate(channel.rateHz, emg.rateHz)) return false;
    const ratio = channel.unit === emg.unit ? spread(channel) / spread(emg) : 1;
    const comparable = ratio < SPREAD_RATIO && ratio > 1 / SPREAD_RATIO;
    if (shape(channel) === 'noisy') return comparable || shape(emg) !== 'noisy';
    // Among envelopes, shape does not tell a muscle from a force; a name as short as the others' does.
    const isShort = (name: string): boolean => !isPlainName(name) && !/\p{L}{4}/u.test(wordsOf(name));
    const areEnvelopes = shape(channel) === 'smooth' && shape(emg) === 'smooth';
    return areEnvelopes && comparable && namesMuscle(emg.name) && isShort(emg.name) && isShort(channel.name);
  };
  // An input with nothing connected resembles any other such, so the active ones are the measure.
  const active = known.filter((emg) =>
    known.every((other) => other.unit !== emg.unit || spread(other) <= SPREAD_RATIO * spread(emg)),
  );
  return open.filter((channel) => active.some((emg) => resembles(channel, emg)));
}

/** The axes of a vector, such as "p1_x", "p1_y" and "p1_z". A muscle has no axes. */
function axesAmong(channels: FileChannel[]): FileChannel[] {
  const AXIS = /[xyz]$|(?<=^[fpm] \d+ )[123]$/;
  const stems = channels
    .map(({ name }) => wordsOf(name.replace(/[([].*/, '')))
    .map((words) => (AXIS.test(words) ? words.slice(0, -1) : undefined));
  return channels.filter(
    (_, index) => stems[index] !== undefined && stems.filter((stem) => stem === stems[index]).length === 3,
  );
}

/** Weighs each channel's own evidence. Where it has none, its shape, its neighbours or the title may give it a role. */
export function guessRoles(channels: FileChannel[], context: ReadContext): GuessedChannel[] {
  const shape = oncePer(shapeOf);
  const weighed = channels.map((channel): Weighed | undefined => {
    const guess = weighRole(channel, shape(channel));
    if (guess?.role !== 'emg' || shape(channel) !== 'rising') return guess;
    context.warn(
      `${quoted(channel.name)} only rises, as a clock or a counter does, so it was not taken as EMG.`,
    );
    return { role: 'other', unsure: false };
  });
  const known = channels.filter((_, index) => weighed[index]?.role === 'emg');
  const axes = axesAmong(channels);
  const open = channels.filter(
    (channel, index) => !weighed[index] && !channel.damage && !axes.includes(channel),
  );
  const noisy = open.filter(
    (channel) => shape(channel) === 'noisy' && (isFast(channel) || isPlainName(channel.name)),
  );
  const smooth = open.filter((channel) => shape(channel) === 'smooth' && isPlainName(channel.name));
  const hasLoad = weighed.some((guess) => guess && isLoad(guess.role));
  const hasEmg = known.length > 0 || noisy.length > 0;
  // With nothing noisy in the file, fast smooth channels are most likely envelopes.
  const alike = known.length > 0 ? siblingsOf(known, open, shape) : hasEmg ? noisy : smooth.filter(isFast);
  const hasRaw = [...known, ...noisy].some((channel) => shape(channel) === 'noisy');
  const titled = open.filter(
    (channel) => channel.titledEmg && !hasRaw && shape(channel) === 'smooth' && staysAboveZero(channel),
  );
  const emg = [...alike, ...titled];
  const force = hasEmg && !hasLoad && smooth.length === 1 && !emg.includes(smooth[0]) ? smooth[0] : undefined;
  const unused = channels.filter((channel, index) => {
    const isUnknown = open.includes(channel) || (weighed[index]?.mayBeEmg && !channel.damage);
    return isUnknown && !emg.includes(channel) && channel !== force && couldBeEmg(channel, shape(channel));
  });
  if (unused.length > 0) {
    const names = listed(
      unused.map(({ name }) => name),
      MOST_NAMED,
    );
    context.warn(`Not used, though they may be EMG: ${names}.`);
  }
  return channels.map((channel, index) => {
    const shaped = emg.includes(channel) ? 'emg' : channel === force ? 'force' : undefined;
    const { role = shaped ?? 'other', unsure = shaped !== undefined } = weighed[index] ?? {};
    return { ...channel, role, unsure };
  });
}
