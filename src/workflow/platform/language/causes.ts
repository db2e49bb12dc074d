import type { MessageKey } from './phrase';

const BRIDGE_FAULTS = [
  'absent',
  'unreachable',
  'slow',
  'closed',
  'flooding',
  'behind',
  'busy',
  'command-gone',
];

/** What a subject is told, for each code of a reason. It says what is wrong, and leaves the remedy to the clinician. */
const CODES: Partial<Record<MessageKey, string[]>> = {
  'cause.electrode': [
    'electrode-flat',
    'electrode-loose',
    'electrode-saturated',
    'electrode-weak',
    'electrode-duplicate',
    'electrode-clipping',
    'lead-off',
    'no-estimate',
  ],
  'cause.interference': ['electrode-hum', 'hum', 'noise', 'too-noisy'],
  'cause.cable': ['electrode-motion', 'transient'],
  'cause.noEmg': ['no-emg', 'emg-awaited', 'emg-stalled'],
  'cause.noForce': ['no-force', 'force-stalled', 'no-sensor'],
  'cause.link': [
    'emg-link-lost',
    'force-link-lost',
    'device-not-back',
    'cyton-out-of-reach',
    'ports-alike',
    'port-unlike',
    ...BRIDGE_FAULTS.map((fault) => `bridge-${fault}`),
  ],
  'cause.lost': ['emg-lost', 'force-lost', 'samples-lost', 'frames-lost', 'replies-lost', 'interrupted'],
  'cause.battery': ['battery-low'],
  'cause.untared': ['untared'],
  'cause.device': [
    'system-silent',
    'start-refused',
    'lumps',
    'wrong-rate',
    'unexpected-rate',
    'wrong-clock',
    'torque-without-unit',
    'torque-without-lever',
    'device-silent',
    'device-unanswering',
    'too-slow',
    'other-layout',
  ],
  'cause.unchecked': ['signal-unchecked'],
  'cause.wait': ['settling', 'model-loading'],
  'cause.strong': ['too-strong'],
  'cause.posture': ['angle-outside', 'unlike-calibration'],
  'cause.angle': ['angle-unknown'],
  'cause.muscle': ['muscle-silent'],
  'cause.calibration': [
    'no-model',
    'no-reference',
    'no-calibration',
    'poor-model',
    'failed-check',
    'other-limb',
    'stale-model',
    'trials-gone',
    'training-failed',
  ],
  'cause.check': ['check-incomplete'],
  'cause.limit': ['above-ceiling', 'maximum-ruled-out'],
  'cause.pain': ['past-pain-limit'],
  'cause.storage': ['storage-full'],
  'lock.wrong': ['wrong-pin'],
};

export function causeKeyOf(code: string): MessageKey {
  return (Object.keys(CODES) as MessageKey[]).find((key) => CODES[key]?.includes(code)) ?? 'cause.other';
}
