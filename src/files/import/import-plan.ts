import { Refusal } from '../../recording/refusal';
import { durationS, indexAt } from '../../recording/signals';
import type { Recording, Series } from '../../recording/types';
import { degreesPer } from '../names/units';
import type { FileChannel, ChannelRole } from '../types';
import { overallActivity, bestShiftS, cutsAtRests } from './activity';
import { assembleRecording, type Scaled } from './assemble';
import { knownScale, type FileChannelChoice } from './choices';
import { openQuestion } from './questions';
import { retimed } from './given-rate';

/** A file's channels with the user's choices for them. */
export interface ImportSource {
  channels: FileChannel[];
  choices: FileChannelChoice[];
}

/** How to make trials of one file, which has EMG or else force alone. */
export interface ImportPlan<File = ImportSource> {
  emg: File;
  /** Another file with the force or angle, and how long after the EMG its first sample was taken. */
  sensor?: { file: File; offsetS: number };
  /** Undefined splits a long recording only. */
  split?: boolean;
}

const LONG_S = 60;
/** A clock that starts later than this tells the time of day or the date, and may be shared between files. */
const ABSOLUTE_S = 3600;

function chosen(
  { channels, choices }: ImportSource,
  role: ChannelRole,
): { channel: FileChannel; as: FileChannelChoice }[] {
  const question = openQuestion(choices);
  if (question) throw new Refusal(question, 'question-open');
  const choiceOf = (channel: FileChannel): FileChannelChoice => choices[channels.indexOf(channel)];
  const wanted = channels.filter((channel) => choiceOf(channel).role === role);
  const timed = retimed(wanted, (channel) => choiceOf(channel).speed ?? 1);
  return timed.map((channel, index) => ({ channel, as: choiceOf(wanted[index]) }));
}

function sensorOf(source: ImportSource, role: 'force' | 'angle'): Scaled | undefined {
  const [found] =
    role === 'force' ? [...chosen(source, role), ...chosen(source, 'torque')] : chosen(source, role);
  if (!found) return undefined;
  const { channel, as } = found;
  if (role === 'angle') return { channel, scale: degreesPer(as.unit) ?? NaN };
  const [known, leverM] = [knownScale(as), as.role === 'torque' ? (as.leverCm ?? NaN) / 100 : 1];
  return { channel, scale: (known ?? as.scale ?? 1) / leverM, zero: known ? 0 : (as.zero ?? 0) };
}

const startOf = (source: ImportSource): number =>
  (sensorOf(source, 'force') ?? sensorOf(source, 'angle'))?.channel.timesS[0] ?? 0;

export function recordingOf({ emg: source, sensor }: ImportPlan): Recording {
  const emg = chosen(source, 'emg').map(({ channel, as: { name, unit, form } }) => ({
    channel,
    as: { name: name.trim(), unit, form },
  }));
  const [force, angle] = (['force', 'angle'] as const).map((role) => {
    const joined = sensor && sensorOf(sensor.file, role);
    if (!joined || emg.length === 0) return sensorOf(source, role);
    return { ...joined, offsetS: emg[0].channel.timesS[0] + sensor.offsetS - startOf(sensor.file) };
  });
  return assembleRecording({ emg, force, angle });
}

/** The offset that a clock shared by both files gives, or else the one at which force follows the EMG best. */
export function suggestOffsetS(emg: ImportSource, sensor: ImportSource): number {
  const recording = recordingOf({ emg, sensor: { file: sensor, offsetS: 0 } });
  const clockS = startOf(sensor) - recording.emg.timesS[0];
  const shared = startOf(sensor) > ABSOLUTE_S && Math.abs(clockS) < durationS(recording) + LONG_S;
  const force = sensorOf(sensor, 'force') && recording.forceN;
  const offsetS = shared ? clockS : force ? bestShiftS(overallActivity(recording), force) : 0;
  return Math.round(offsetS * 1000) / 1000;
}

export function cutsOf(recording: Recording, split: boolean | undefined, activity?: Series): number[] {
  return (split ?? durationS(recording) > LONG_S) ? cutsAtRests(activity ?? overallActivity(recording)) : [];
}

/** The stretches between the cuts, each on a clock that starts at zero. They share the recording's values. */
export function cutIntoTrials({ layout, emg, forceN, angleDeg }: Recording, cutsS: number[]): Recording[] {
  // A slow sensor's sample just outside the EMG still says what happened at the edge.
  const edgesS = [emg.timesS[0] - 1, ...cutsS, emg.timesS[emg.timesS.length - 1] + 1];
  return edgesS.slice(1).map((toS, index) => {
    const within = (timesS: Float64Array): [number, number] => [
      indexAt(timesS, edgesS[index]),
      indexAt(timesS, toS),
    ];
    const range = within(emg.timesS);
    const fromZero = (timesS: Float64Array): Float64Array =>
      timesS.subarray(...within(timesS)).map((timeS) => timeS - emg.timesS[range[0]]);
    const part = (series?: Series): Series | undefined => {
      const values = series?.values.subarray(...within(series.timesS));
      return series && values?.length ? { timesS: fromZero(series.timesS), values } : undefined;
    };
    const channels = emg.channels.map((values) => values.subarray(...range));
    return {
      layout,
      emg: { timesS: fromZero(emg.timesS), channels },
      forceN: part(forceN),
      angleDeg: part(angleDeg),
    };
  });
}
