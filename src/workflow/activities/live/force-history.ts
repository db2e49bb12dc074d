import type { Estimate } from '../../../models/estimate';
import { FRAME_S } from '../../../models/features/frames';
import { PAUSE_S } from '../../../recording/signals';
import type { StationUpdate } from '../../station/worker/messages';

export const HISTORY_S = 10;

interface Point {
  x: number;
  y: number;
}

/** Breaks the line at a pause, so that nothing is drawn where nothing was known. */
function extend(line: Point[], x: number, y: number): void {
  const last = line.at(-1);
  if (last && x - last.x > PAUSE_S) line.push({ x: last.x, y: NaN });
  line.push({ x, y });
}

/** The last seconds of a stream, as lines that a chart can draw as they are. */
export class ForceHistory {
  readonly lines: Record<'estimate' | 'lower' | 'upper' | 'measured', Point[]> = {
    estimate: [],
    lower: [],
    upper: [],
    measured: [],
  };
  nowS = 0;
  /** Undefined while the stream brings no estimates. */
  latest: Estimate | undefined;

  push({ signals, prediction }: Pick<StationUpdate, 'signals' | 'prediction'>): void {
    const { estimate, lower, upper, measured } = this.lines;
    const nowS = signals.emg.timesS.at(-1) ?? this.nowS;
    // Another source starts its clock afresh.
    if (nowS < this.nowS) this.forget(Infinity);
    this.nowS = nowS;
    for (const { timeS, forceN, lowerN, upperN } of prediction?.estimates ?? []) {
      extend(estimate, timeS, forceN);
      extend(lower, timeS, lowerN);
      extend(upper, timeS, upperN);
    }
    signals.forceN?.timesS.forEach((timeS, index) => {
      const due = timeS >= (measured.at(-1)?.x ?? -Infinity) + FRAME_S;
      if (due) extend(measured, timeS, signals.forceN?.values[index] ?? NaN);
    });
    this.latest = prediction && (prediction.estimates.at(-1) ?? this.latest);
    this.forget(nowS - HISTORY_S);
  }

  /** Holds the calibration's range, and grows past it in steps, so that the axis stands still in ordinary use. */
  axisRangeN([calibratedLowN, calibratedHighN]: [number, number]): [number, number] {
    const stepN = (calibratedHighN - calibratedLowN) / 4;
    let [lowN, highN] = [Math.min(0, calibratedLowN) - stepN / 3, Math.max(0, calibratedHighN) + stepN / 3];
    for (const line of Object.values(this.lines)) {
      for (const { y } of line) {
        if (y < lowN) lowN -= stepN * Math.ceil((lowN - y) / stepN);
        if (y > highN) highN += stepN * Math.ceil((y - highN) / stepN);
      }
    }
    return [lowN, highN];
  }

  private forget(beforeS: number): void {
    for (const line of Object.values(this.lines)) {
      const first = line.findIndex(({ x }) => x >= beforeS);
      line.splice(0, first < 0 ? line.length : first);
    }
  }
}
