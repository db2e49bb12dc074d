import type { ChannelRole, FileChannel } from '../types';
import { namesMuscle } from '../names/muscles';
import type { SignalShape } from './shape';
import { DEGREES_PER, isUnit, NEWTON_METRES_PER, NEWTONS_PER, VOLTS_PER } from '../names/units';
import { ANGLE_WORDS, anyWord, EMG_WORDS, FORCE_WORDS, wordsOf } from '../names/words';

/** Torque is weighed as a force, and told from one afterwards. Among equals, the first wins. */
const RIVALS = ['other', 'emg', 'angle', 'force'] as const;
type Rival = (typeof RIVALS)[number];
type Weights = Record<Rival, number>;

const MOTION_WORDS = anyWord('acc acc?el\\S* acc[xyz] gyro?\\S* mag_?[xyz] magnetometer quat\\S*');
/** In a force's or an angle's unit, and yet not the measurement that is wanted. */
const DERIVED_WORDS = anyWord(
  'target setpoint estimated? predicted prediction lower_n upper_n cop[xyz]? \\d*m[xyz] m_\\d+_?[xyz] [cp][xyz] force_(\\d+_?)?p_?[xyz]',
);
const OTHER_WORDS = anyWord(`
  \\S*markers? \\S*trig(ger\\S*|in|out)? sync\\S* ttl\\S* \\S*pulses? ^stim\\S* digital_?(in|out)\\S*
  \\S*switch events? status battery impedance quality labels? (re)?stimulus (re)?repetition
  ecg ekg eeg eog eda gsr ppg temperature velocity speed [ag][xyz] imu dac (id|class|gesture)$`);
/** These name something else only where no other word says more. */
const INCIDENTAL_WORDS = anyWord('activity mag class gesture resp\\S* temp digital id unit');
/** These name a muscle or a task as often as what was measured. */
const VAGUE_WORDS = /\b(myo|muscle|muskel|musculo|load(?! cell)|(hand)?grip|weight|tension|moments?)\b/g;
const TORQUE_WORDS = anyWord('torques? drehmoment moments?');

const WEIGHT = { otherWord: 4, unit: 3.25, word: 3, vagueWord: 2, incidentalWord: 1 };
/** What a shape adds to a role for which there is other evidence. */
const SHAPE_WEIGHTS: Record<SignalShape, Partial<Weights>> = {
  noisy: { emg: 1.5 },
  smooth: { force: 0.5, angle: 0.5 },
  rising: { force: 0.5, angle: 0.5 },
  steps: { other: 3 },
};
/** A smaller lead over the next role leaves the guess unsure. */
const CLEAR_LEAD = 1.5;

function weighWords(text: string): Weights {
  const words = wordsOf(text);
  const none = { other: 0, emg: 0, angle: 0, force: 0 };
  if (MOTION_WORDS.test(words)) return { ...none, other: Infinity };
  // Sinew's own way to mark a column, whatever follows.
  if (text.startsWith('emg_')) return { ...none, emg: WEIGHT.word };
  const weight = (pattern: RegExp): number =>
    pattern.test(words.replace(VAGUE_WORDS, '')) ? WEIGHT.word : pattern.test(words) ? WEIGHT.vagueWord : 0;
  const emg = weight(EMG_WORDS) || (namesMuscle(text) ? WEIGHT.vagueWord - 0.25 : 0);
  if (DERIVED_WORDS.test(words)) return { other: WEIGHT.otherWord, emg, angle: -Infinity, force: -Infinity };
  const other = OTHER_WORDS.test(words)
    ? WEIGHT.otherWord
    : INCIDENTAL_WORDS.test(words)
      ? WEIGHT.incidentalWord
      : 0;
  return { other, emg, angle: weight(ANGLE_WORDS), force: weight(FORCE_WORDS) };
}

const ranked = (weights: Weights): Rival[] =>
  RIVALS.filter((role) => weights[role] > 0).sort((a, b) => weights[b] - weights[a]);

/** The role that words alone suggest. A torque counts as a force. */
export const roleInWords = (text: string): Rival | undefined => ranked(weighWords(text))[0];

function weighUnit(unit: string, weights: Weights): void {
  const isRatio = unit.includes('/') && !/v\/v/i.test(unit);
  const isPerMass = /\/(kg|lbs?|bw)$/i.test(unit) && weights.force > 0;
  if ((isRatio && !isPerMass) || (unit === 'g' && weights.force <= 0)) weights.other = Infinity;
  else if (NEWTONS_PER[unit] || NEWTON_METRES_PER[unit]) weights.force += WEIGHT.unit;
  else if (DEGREES_PER[unit]) weights.angle += WEIGHT.unit;
  else {
    if (/^([cm]?m|hz|°[cf]|deg ?c|bpm|k?(ohms?|ω))$/i.test(unit)) weights.other += WEIGHT.otherWord;
    // "Activity (mV)" may yet be EMG, which its shape will tell.
    if (VOLTS_PER[unit] && weights.other === WEIGHT.incidentalWord && ranked(weights).length === 1)
      weights.other = 0;
    return;
  }
  // A muscle's name says only whose force or angle it is.
  if (weights.emg < WEIGHT.word) weights.emg = 0;
}

function isTorque({ name, unit, hint = '' }: FileChannel): boolean {
  if (NEWTON_METRES_PER[unit.split('/')[0]]) return true;
  const words = wordsOf(roleInWords(name) || NEWTONS_PER[unit] ? name : hint);
  return TORQUE_WORDS.test(words) && !(NEWTONS_PER[unit] && /\b(force|f ?[xyz])\b/.test(words));
}

export interface Weighed {
  role: ChannelRole;
  unsure: boolean;
  /** It was found to be something else, but on slight grounds. */
  mayBeEmg?: boolean;
}

/** The role that a channel's name, unit and sensor speak for. Where they conflict, its shape has a say. */
export function weighRole(channel: FileChannel, shape: SignalShape): Weighed | undefined {
  const { name, unit, hint = '', declared } = channel;
  if (declared) return { role: declared, unsure: false };
  let weights = weighWords(name);
  weighUnit(unit, weights);
  if (ranked(weights).length === 0) {
    if (unit && unit !== 'counts' && !VOLTS_PER[unit])
      return { role: 'other', unsure: false, mayBeEmg: unit.startsWith('%') || !isUnit(unit) };
    weights = weighWords(roleInWords(hint) ? hint : unit === 'µV' ? 'emg' : '');
  }
  for (const role of ranked(weights)) weights[role] += SHAPE_WEIGHTS[shape][role] ?? 0;
  const [best, next] = ranked(weights);
  if (!best) return undefined;
  const unsure = best !== 'other' && next !== undefined && weights[best] - weights[next] < CLEAR_LEAD;
  const isSlight =
    weights.other === WEIGHT.incidentalWord || (weights.emg > 0 && weights.other <= WEIGHT.otherWord);
  const mayBeEmg = best === 'other' && shape === 'noisy' && isSlight;
  return { role: best === 'force' && isTorque(channel) ? 'torque' : best, unsure, mayBeEmg };
}
