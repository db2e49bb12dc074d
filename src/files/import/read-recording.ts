import { Refusal } from '../../recording/refusal';
import type { Recording } from '../../recording/types';
import { isLoad } from '../guess/roles';
import { guessForm } from '../guess/shape';
import { degreesPer, NEWTONS_PER } from '../names/units';
import { listed, quoted } from '../names/words';
import type { GuessedChannel } from '../types';
import { assembleRecording, type Scaled } from './assemble';
import { withRate } from './given-rate';
import { readFile } from './read-file';

export interface RecordingOptions {
  /** Force channels are left out, whatever they hold. */
  ignoreForce?: boolean;
  /** For a file that has neither times nor a rate, or a wrong rate. */
  rateHz?: number;
  onWarning?: (message: string) => void;
}

function forceOf(candidates: GuessedChannel[], warn: RecordingOptions['onWarning']): Scaled | undefined {
  const plain = candidates.filter(({ role }) => role === 'force');
  const convertible = plain.filter(({ unit }) => NEWTONS_PER[unit]);
  const forces = [convertible, plain].find(({ length }) => length > 0) ?? candidates.slice(0, 1);
  if (forces.length > 1) {
    const names = listed(forces.map(({ name }) => name));
    throw new Refusal(
      `Several channels hold force (${names}); keep one, or choose one in the app.`,
      'several-forces',
    );
  }
  if (forces.length === 0) return undefined;
  const [channel] = forces;
  if (channel.role === 'torque') {
    throw new Refusal(
      `${quoted(channel.name)} is a torque, not a force; divide it by the lever length and name it force_N, or give that length in the app.`,
      'torque-without-lever',
    );
  }
  if (!channel.unit) warn?.(`${quoted(channel.name)} has no unit and was taken to be in newtons.`);
  const scale = NEWTONS_PER[channel.unit || 'N'];
  if (scale) return { channel, scale };
  throw new Refusal(
    `${quoted(channel.name)} is in ${channel.unit}, not in a unit of force; convert it to N, or give its scale in the app.`,
    'force-without-scale',
  );
}

function angleOf(angles: GuessedChannel[], onWarning?: (warning: string) => void): Scaled | undefined {
  if (angles.length !== 1) return undefined;
  const [channel] = angles;
  const scale = degreesPer(channel.unit);
  if (scale) return { channel, scale };
  onWarning?.(`${quoted(channel.name)} is in ${channel.unit}, not in degrees or radians, so it is not used.`);
  return undefined;
}

/** The recording in a file whose roles are clear, on the file's own clock. */
export async function readRecording(bytes: Uint8Array, options: RecordingOptions = {}): Promise<Recording> {
  const contents = await readFile(bytes, options);
  const used = contents.channels.filter(
    ({ role, unsure }) => role === 'emg' || (role !== 'other' && !unsure),
  );
  if (!used.some(({ role }) => role === 'emg')) {
    const names = listed(contents.channels.map(({ name }) => name));
    throw new Refusal(
      `No channel is EMG (the file has ${names}); put "emg" in the names of those that are.`,
      'no-emg-channel',
    );
  }
  const { channels, warnings } = withRate({ ...contents, channels: used }, options.rateHz);
  const [emg, angles] = ['emg', 'angle'].map((wanted) => channels.filter(({ role }) => role === wanted));
  const forces = channels.filter(({ role }) => isLoad(role));
  const guessed = emg.filter(({ unsure }) => unsure).map(({ name }) => name);
  if (guessed.length > 0 && guessed.length < emg.length)
    warnings.push(`Taken as EMG by its shape: ${listed(guessed)}.`);
  for (const warning of warnings) options.onWarning?.(warning);
  return assembleRecording({
    emg: emg.map((channel) => ({
      channel,
      as: { name: channel.name, unit: channel.unit, form: guessForm(channel) },
    })),
    force: forceOf(forces, options.onWarning),
    angle: angleOf(angles, options.onWarning),
  });
}
