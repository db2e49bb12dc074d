import { calibrate } from '../../../analysis/calibration/calibrate';
import { updateTimesMs } from '../../../analysis/timing/update-cost';
import { FRAME_S } from '../../../models/features/frames';
import { mean, median } from '../../../signal/statistics';
import type { Diagnostic, Finding } from './findings';
import { testTrials } from './test-signal';

const DEFAULT_LAYOUT = { channels: 4, rateHz: 1000 };
const TIMED_UPDATES = 400;

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

export const calibration: Diagnostic = async (hooks) => {
  const trials = testTrials(12, { ...DEFAULT_LAYOUT, durationS: 15 });
  const startMs = performance.now();
  let firstS = NaN;
  const onDraft = async (): Promise<void> => void (firstS = (performance.now() - startMs) / 1000);
  const finalS = await secondsOf(() => calibrate(trials, {}, { ...hooks, onDraft }));
  return [
    { label: 'First usable model', value: firstS, unit: 's', most: 2 },
    { label: 'Final model', value: finalS, unit: 's', most: 15 },
  ];
};

export const live: Diagnostic = async (hooks) => {
  const findings: Finding[] = [];
  const layouts = [
    { ...DEFAULT_LAYOUT, mostPercent: 10, mostMs: 2 },
    { channels: 16, rateHz: 2000, mostPercent: 30, mostMs: undefined },
  ];
  for (const { channels, rateHz, mostPercent, mostMs } of layouts) {
    const [streamed, ...trials] = testTrials(4, { channels, rateHz, durationS: 10 });
    const { model } = await calibrate(trials, {}, { ...hooks, skipInfluence: true });
    const timesMs = await updateTimesMs(model, streamed, TIMED_UPDATES, hooks.backend);
    const layout = `${channels} channels at ${rateHz} Hz`;
    findings.push(
      { label: `Median update, ${layout}`, value: median(timesMs), unit: 'ms', most: mostMs },
      {
        label: `Share of real time, ${layout}`,
        value: mean(timesMs) / (10 * FRAME_S),
        unit: '%',
        most: mostPercent,
      },
    );
  }
  return findings;
};

export const scaling: Diagnostic = async (hooks) => {
  const timeFor = (count: number): Promise<number> => {
    const trials = testTrials(count, { ...DEFAULT_LAYOUT, durationS: 15 });
    return secondsOf(() => calibrate(trials, {}, hooks));
  };
  const shortS = await timeFor(12);
  return [
    {
      label: 'Training time, thirty minutes over three',
      value: (await timeFor(120)) / shortS,
      unit: '×',
      most: 10,
    },
  ];
};
