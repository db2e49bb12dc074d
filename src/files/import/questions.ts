import { isLoad } from '../guess/roles';
import { degreesPer, NEWTON_METRES_PER, NEWTONS_PER } from '../names/units';
import { knownScale, type FileChannelChoice } from './choices';

const [SHORTEST_LEVER_CM, LONGEST_LEVER_CM] = [2, 150];

/** A unit such as volts, which only the sensor's own scale turns into a force or a torque. */
export const needsScale = ({ unit }: FileChannelChoice): boolean =>
  unit !== '' && !NEWTONS_PER[unit] && !NEWTON_METRES_PER[unit];

function questionOnLoad(load: FileChannelChoice): string | undefined {
  const { role, unit, scale, leverCm } = load;
  if (unit === '') return `The file does not give the unit of the ${role}. Choose it.`;
  if (!needsScale(load) && !knownScale(load)) {
    return `${unit} is not a unit of ${role}. Choose another unit, or another role.`;
  }
  if (needsScale(load) && !scale) {
    const wanted = role === 'torque' ? 'newton-metres' : 'newtons';
    return `The ${role} is in ${unit}. Enter the sensor’s scale, to turn it into ${wanted}.`;
  }
  if (role !== 'torque' || (leverCm && leverCm >= SHORTEST_LEVER_CM && leverCm <= LONGEST_LEVER_CM))
    return undefined;
  return `A torque becomes newtons through the lever length, from the joint’s axis to the pad. Enter it, from ${SHORTEST_LEVER_CM} to ${LONGEST_LEVER_CM} cm.`;
}

/** The doubt on the rate of a channel in use, until the user has settled it. */
export const openDoubt = (choices: FileChannelChoice[]): string | undefined =>
  choices.find(({ role, speed, rateDoubt }) => role !== 'other' && !speed && rateDoubt)?.rateDoubt;

/** What the user must still answer or correct before a file's channels can be used. */
export function openQuestion(choices: FileChannelChoice[]): string | undefined {
  const used = choices.filter(({ role }) => role !== 'other');
  const names = used.filter(({ role }) => role === 'emg').map(({ name }) => name.trim().toLowerCase());
  const load = used.find(({ role }) => isLoad(role));
  if (used.length === 0) return 'No channel is in use. Choose which hold EMG or force.';
  if (used.some(({ speed }) => !speed))
    return openDoubt(used) ?? 'The file does not say how fast it was sampled. Enter the rate.';
  if (names.includes('') || new Set(names).size < names.length)
    return 'Give each EMG channel a name of its own.';
  const angle = used.find(({ role, unit }) => role === 'angle' && !degreesPer(unit));
  if (angle)
    return `The angle is in ${angle.unit}, not in degrees or radians. Choose its unit, or leave it unused.`;
  return load && questionOnLoad(load);
}
