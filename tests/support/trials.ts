import { testSignal, testTrials } from '../../src/workflow/platform/diagnostics/test-signal';

const LAYOUT = { channels: 2, rateHz: 500 };

export const smallTrials = (count = 3, durationS = 8) => testTrials(count, { ...LAYOUT, durationS });
export const unseenTrial = (durationS = 8, seed = 50) => testSignal({ ...LAYOUT, durationS, seed });

/** `change` gets a sample, its channel and its time. */
export function withEmg(recording, change) {
  const { timesS, channels } = recording.emg;
  const changed = channels.map((samples, channel) =>
    samples.map((value, i) => change(value, channel, timesS[i])),
  );
  return { ...recording, emg: { timesS, channels: changed } };
}

export function withForce(recording, change) {
  return { ...recording, forceN: { ...recording.forceN, values: recording.forceN.values.map(change) } };
}
