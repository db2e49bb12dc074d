import type { EmgChannel } from '../../recording/types';
import { extent, standardDeviation } from '../../signal/statistics';
import { muscleIn } from '../names/muscles';
import { isLoad } from '../guess/roles';
import { guessForm } from '../guess/shape';
import { NEWTON_METRES_PER, NEWTONS_PER } from '../names/units';
import { spanOf } from '../sampling/rate';
import type { FileContents, ChannelRole, GuessedChannel } from '../types';

/** What the user has confirmed or corrected for one channel of a file. */
export interface FileChannelChoice extends Pick<EmgChannel, 'name' | 'unit' | 'form'> {
  role: ChannelRole;
  /** The true rate over the rate in the summary. Missing until the user gives a rate that the file lacks, or that is in doubt. */
  speed?: number;
  rateDoubt?: string;
  /** For a load in a unit such as volts: newtons or newton-metres for each, and the reading with no load. */
  scale?: number | null;
  zero?: number | null;
  /** For a torque: from the joint's axis to where the force acts. */
  leverCm?: number | null;
}

/** Newtons or newton-metres for each of a load's unit. Undefined for a unit that needs the sensor's scale. */
export const knownScale = ({ role, unit }: Pick<FileChannelChoice, 'role' | 'unit'>): number | undefined =>
  (role === 'torque' ? NEWTON_METRES_PER : NEWTONS_PER)[unit];

/** A recording has one load and one angle. */
export const areRivals = (a: ChannelRole, b: ChannelRole): boolean =>
  (isLoad(a) && isLoad(b)) || (a === 'angle' && b === 'angle');

export interface ChannelSummary {
  name: string;
  unit: string;
  rateHz: number;
  untimed: boolean;
  spanS: number;
  unsure: boolean;
  flat: boolean;
  /** The lowest and highest value in each of equal parts of the channel. */
  outline: [number, number][];
}

/** All that the page needs of a file, whose samples stay in the worker. */
export interface FileSummary {
  format: string;
  warnings: string[];
  simulated: boolean;
  startedAt?: number;
  channels: ChannelSummary[];
  guesses: FileChannelChoice[];
}

const OUTLINE_PARTS = 160;

function outlineOf(values: Float32Array): [number, number][] {
  const length = Math.min(OUTLINE_PARTS, values.length);
  const edge = (part: number): number => Math.floor((part * values.length) / length);
  return Array.from({ length }, (_, part) => extent(values.subarray(edge(part), edge(part + 1))));
}

/** Of rivals, the one that needs the fewest answers, and then the one that varies most. */
function bestOf(rivals: GuessedChannel[]): GuessedChannel | undefined {
  const ranked = rivals.map((channel) => {
    const scale = knownScale(channel);
    const spread = standardDeviation(channel.values) * (scale ?? 1);
    return { channel, spread, rank: spread > 0 ? (scale ? (channel.role === 'force' ? 3 : 2) : 1) : 0 };
  });
  return ranked.sort((a, b) => b.rank - a.rank || b.spread - a.spread)[0]?.channel;
}

export function summarise({
  format,
  warnings,
  channels,
  startedAt,
  simulated = false,
}: FileContents): FileSummary {
  const summaries = channels.map((channel) => {
    const { name, unit, rateHz, untimed = false, unsure, values } = channel;
    const outline = outlineOf(values);
    const flat = outline.flat().every((value) => value === values[0]);
    return {
      name,
      unit,
      rateHz,
      untimed,
      unsure,
      flat,
      outline,
      spanS: spanOf(channel),
    };
  });
  const best = (['force', 'angle'] as const).map((kind) =>
    bestOf(channels.filter(({ role }) => areRivals(role, kind))),
  );
  const muscles = channels.map(({ name }) => muscleIn(name));
  const guesses = channels.map((channel, index): FileChannelChoice => {
    const muscle = muscles[index];
    const unused = channel.role === 'emg' ? summaries[index].flat : !best.includes(channel);
    return {
      role: unused ? 'other' : channel.role,
      name: muscle && muscles.indexOf(muscle) === muscles.lastIndexOf(muscle) ? muscle : channel.name,
      unit: channel.unit,
      form: guessForm(channel),
      speed: channel.untimed || channel.rateDoubt ? undefined : 1,
      rateDoubt: channel.rateDoubt,
    };
  });
  return { format, warnings, simulated, startedAt, channels: summaries, guesses };
}
