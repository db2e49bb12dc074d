import { joinBlocks } from '../sampling/blocks';
import { oncePer, spanOf } from '../sampling/rate';
import type { ChannelRole, FileChannel, ReadContext } from '../types';
import { roleInWords } from './evidence';
import { namesMuscle } from '../names/muscles';
import { guessRoles, isLoad } from './roles';
import { isUnit } from '../names/units';
import { anyWord, listed, wordsOf } from '../names/words';

/** As in "Run #2", "trials(3)" and "emg_rep1". Vernier calls its last run "Latest". */
const TRIAL_MARK =
  /(?:(?<!\p{L}|% ?)|(?<=\p{Ll})(?=\p{Lu}))(?:trial|run|rep(?:etition)?|take|sweep|epoch|block|session|attempt|contraction|data ?set|mvc|versuch|durchgang|essai|ensayo|prova|poging)s?[\s_#(-]*\d+\)?|^(?:latest|último)(?=:)/iu;
/** What is recorded together with others of its kind. */
const TOGETHER = anyWord(`
  left right [lr]t? sides? legs? arms? hands? limbs? \\S*sensors? ch(an(nel)?)?s? devices? dev muscles? electrodes?
  plates? ports? imu trigno avanti mini ultium shimmer myo`);
const PART = /\(\d+\)|(?:[^.:(]|\((?!\d+\)))+/g;
const DEEPEST = 6;
/** Signals of one recording end within this share of its length of one another. */
const SAME_LENGTH = 0.02;

/** A channel's address, as the part that may name its trial, and the text on either side. */
interface Cut {
  channel: FileChannel;
  label: string;
  before: string;
  after: string;
}

/** One way to label channels with their trial. */
interface Labelling {
  /** A part is a struct, a sheet or a prefix. A word is any other, and says the least. */
  by: 'part' | 'mark' | 'repeat' | 'word';
  cut(channel: FileChannel, place: number, all: FileChannel[]): Cut;
}

const addressOf = ({ address, name }: FileChannel): string => address ?? name;
const signalOf = ({ before, after }: Cut): string => wordsOf(`${before} ${after}`);

function cutAt(
  by: Labelling['by'],
  find: (address: string) => RegExpExecArray | null | undefined,
): Labelling {
  function cut(channel: FileChannel): Cut {
    const address = addressOf(channel);
    const { 0: label = '', index = address.length } = find(address.slice(0, 200)) ?? {};
    return { channel, label, before: address.slice(0, index), after: address.slice(index + label.length) };
  }
  return { by, cut };
}

const LABELLINGS: Labelling[] = [
  ...Array.from({ length: DEEPEST }, (_, depth) =>
    cutAt('part', (address) => [...address.matchAll(PART)][depth]),
  ),
  cutAt('mark', (address) => TRIAL_MARK.exec(address)),
  {
    by: 'repeat',
    cut(channel, place, all) {
      const copies = all.slice(0, place + 1).filter((other) => addressOf(other) === addressOf(channel));
      return { channel, label: `#${copies.length}`, before: addressOf(channel), after: '' };
    },
  },
  cutAt('word', (address) => /\.?\d+(?=\D*$)/.exec(address)),
  cutAt('word', (address) =>
    [...address.matchAll(/\p{L}+/gu)].findLast(([word]) => !isUnit(word) && !roleInWords(word)),
  ),
];

function grouped<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** The channels of each label, where another label has some of the same signals. */
function repeatedGroups(channels: FileChannel[], { by, cut }: Labelling): Cut[][] {
  // The first of "EMG", "EMG.1" and "EMG.2" has no word for its trial.
  const labelled = channels.map(cut).filter(({ label }) => label || by === 'word');
  // "Grip" may be a task, but is the signal's name if nothing else is.
  const cuts = labelled.filter(
    (one) => by === 'mark' || !roleInWords(one.label) || roleInWords(signalOf(one)),
  );
  const recurring = grouped(cuts, signalOf).filter((same) =>
    same.some(({ label }) => label !== same[0].label),
  );
  const labels = new Set(recurring.flat().map(({ label }) => label));
  return grouped(cuts, ({ label }) => label).filter(([{ label }]) => labels.has(label));
}

/** What is known of groups of the same signals. */
interface Evidence {
  /** Each has more than one channel. */
  several: boolean;
  /** All have as many. */
  alike: boolean;
  /** They have both EMG and a load. */
  whole: boolean;
  /** A load lies outside them, as one for them all would. */
  sharedLoad: boolean;
  lengthsDiffer: boolean;
  oneClock: boolean;
  /** Each has one clock for its channels, and no other has that. */
  clockEach: boolean;
}

function evidenceOn(groups: Cut[][], roles: Map<FileChannel, ChannelRole>): Evidence {
  const members = groups.map((group) => group.map(({ channel }) => channel));
  const rolesIn = (channels: FileChannel[]): ChannelRole[] =>
    channels.map((channel) => roles.get(channel) ?? 'other');
  const [inside, clocks] = [new Set(members.flat()), members.map(([{ timesS }]) => timesS)];
  const spans = members.map((channels) => Math.max(...channels.map((channel) => spanOf(channel) || 0)));
  const several = groups.every(({ length }) => length > 1);
  return {
    several,
    alike: groups.every(({ length }) => length === groups[0].length),
    whole: members.map(rolesIn).filter((found) => found.includes('emg') && found.some(isLoad)).length > 1,
    sharedLoad: [...roles].some(([channel, role]) => isLoad(role) && !inside.has(channel)),
    lengthsDiffer: Math.min(...spans) < (1 - SAME_LENGTH) * Math.max(...spans),
    oneClock: new Set(clocks).size === 1,
    clockEach:
      several &&
      new Set(clocks).size === groups.length &&
      members.every((channels, index) => channels.every(({ timesS }) => timesS === clocks[index])),
  };
}

/** Whether groups of the same signals followed one another. */
function verdictOn(
  groups: Cut[][],
  { by }: Labelling,
  rolesOf: () => Map<FileChannel, ChannelRole>,
): 'trials' | 'together' | 'doubtful' {
  const firsts = groups.map(([first]) => first);
  const isIndex = firsts.every(({ label }) => /^\(\d+\)$/.test(label));
  // A number says nothing, but what it counts does.
  const wordsFor = ({ label, before }: Cut): string =>
    /\p{L}/u.test(label) ? label : before.replace(/.*[.:]/, '');
  const isSite = (cut: Cut): boolean =>
    namesMuscle(cut.label) || (by !== 'repeat' && TOGETHER.test(wordsOf(wordsFor(cut))));
  const marks = firsts.flatMap(
    ({ label, before }) => TRIAL_MARK.exec(isIndex ? before.replace(/.*\./, '') + label : label)?.[0] ?? [],
  );
  if (new Set(marks).size < marks.length) return 'together';

  const { several, alike, whole, sharedLoad, lengthsDiffer, oneClock, clockEach } = evidenceOn(
    groups,
    rolesOf(),
  );
  if (by !== 'mark' && firsts.some(isSite)) return whole && lengthsDiffer ? 'doubtful' : 'together';
  if (marks.length > 0) return whole || !sharedLoad ? 'trials' : 'doubtful';
  if (sharedLoad && !(whole && isIndex)) return 'together';
  if (whole) {
    const apart = isIndex || lengthsDiffer || (by === 'word' ? clockEach : !oneClock);
    return apart ? 'trials' : alike ? 'doubtful' : 'together';
  }
  if (by === 'word' || firsts.some(({ label }) => roleInWords(label))) return 'together';
  if (lengthsDiffer && (several || isIndex || roleInWords(signalOf(firsts[0])))) return 'trials';
  if (!several || !alike || !(isIndex || (by === 'repeat' && clockEach))) return 'together';
  // No muscle is recorded twice at once.
  return groups[0].some((cut) => namesMuscle(signalOf(cut))) ? 'trials' : 'doubtful';
}

/** The channel as it is called in every trial. */
function unlabelled({ channel, label, before, after }: Cut): FileChannel {
  const tidy = (text: string): string =>
    text.replace(/^[\s_.:-]+|[\s_.:(-]+$|[\s_.:-]+(?=[.:])/g, '').replace(/([\s_])\1/, '$1');
  const name = tidy(channel.address ? channel.name.replace(label, '') : before + after);
  return {
    ...channel,
    name: /\p{L}/u.test(name) ? name : `Signal ${name}`.trim(),
    address: tidy(before + after),
  };
}

/**
 * Some files hold their trials side by side: the same signals again and again, in columns, sheets, structs or
 * cells. Read as channels, one trial's force would meet another's EMG, so they are put one after another.
 */
export function joinTrials(channels: FileChannel[], context: ReadContext): FileChannel[] {
  const rolesOf = oncePer((all: FileChannel[]) => {
    const guessed = guessRoles(all, { ...context, warn: () => undefined });
    return new Map(all.map((channel, index) => [channel, guessed[index].role]));
  });
  let doubted: string | undefined;
  for (const labelling of LABELLINGS) {
    const groups = repeatedGroups(channels, labelling);
    const verdict = groups.length > 0 ? verdictOn(groups, labelling, () => rolesOf(channels)) : 'together';
    const names = listed([...new Set(groups.map(([{ channel }]) => addressOf(channel)))]);
    if (verdict === 'doubtful') doubted ??= names;
    if (verdict !== 'trials') continue;
    const inside = new Set(groups.flat().map(({ channel }) => channel));
    const joined = joinBlocks(
      groups.map((group) => group.map(unlabelled)),
      context,
      { apart: true },
    );
    context.warn(`${groups.length} trials (${names}) were put one after another, with pauses between.`);
    const all = [...joined, ...channels.filter((channel) => !inside.has(channel))];
    // Trials may lie within sessions.
    return all.length < channels.length ? joinTrials(all, context) : all;
  }
  if (doubted) {
    context.warn(
      `${doubted} were read as recorded together; if they are trials, put "trial 1", "trial 2" and so on in their names.`,
    );
  }
  return channels;
}
