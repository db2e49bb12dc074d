import { readdirSync, readFileSync } from 'node:fs';
import { fatigueOf } from '../../src/analysis/fatigue/findings';
import { windowMeter } from '../../src/analysis/fatigue/windows';
import { evaluationOf } from '../../src/analysis/wrist/report';
import { trainAndTest } from '../../src/analysis/wrist/train';
import { halvesOf, type WristTrial } from '../../src/analysis/wrist/trials';
import { readRecording } from '../../src/files/import/read-recording';
import { detectMains } from '../../src/signal/mains';
import { loadRecording } from './cases';
import { sharedPath } from './shared-data';

const GRAVITY = 9.81;

/** Every recording of one of the shared folders, in the order of their names. */
export function recordingsIn(folder: string) {
  return Promise.all(
    readdirSync(sharedPath('recordings', folder))
      .sort()
      .map(async (label) => ({
        label,
        recording: await readRecording(new Uint8Array(readFileSync(sharedPath('recordings', folder, label)))),
      })),
  );
}

export async function wristAngleTrials(): Promise<WristTrial[]> {
  return (await recordingsIn('wrist-angle')).map((file) => ({ ...file, loadN: 0 }));
}

/** A file of `curls`, whose name has its load in grams. */
export async function curlTrial(label: string): Promise<WristTrial> {
  return {
    label,
    recording: await loadRecording(label),
    loadN: (Number(/(\d+)g/.exec(label)![1]) * GRAVITY) / 1000,
  };
}

/** Trains on the earlier half of each hold of `biceps-loads`, and tests on the later. */
export async function recogniseBicepsLoads() {
  const holds = (await recordingsIn('biceps-loads')).map((file) => {
    const [massKg, angleDeg] = file.label.match(/\d+/g)!.map(Number);
    return halvesOf({ ...file, angleDeg, loadN: massKg * GRAVITY });
  });
  const [earlier, later] = [0, 1].map((half) => holds.map((halves) => halves[half]));
  const loadsN = [...new Set(earlier.map(({ loadN }) => loadN))];
  return Object.entries(trainAndTest(earlier, later)).map(([set, outcomes]) => ({
    set,
    ...evaluationOf(outcomes, loadsN),
    withinOneKg:
      outcomes.filter(({ loadN, recognised }) => Math.abs(recognised.loadN - loadN) < 1.5 * GRAVITY).length /
      outcomes.length,
  }));
}

export const summariseFatigue = ({ layout, emg }) =>
  fatigueOf(windowMeter(layout, detectMains(emg.channels, layout.rateHz))(emg), layout);
