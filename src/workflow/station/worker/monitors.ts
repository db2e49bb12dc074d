import { FatigueMonitor } from '../../../analysis/fatigue/monitor';
import { wristEstimator, type Level, type WristModel } from '../../../analysis/wrist/model';
import type { EmgLayout, EmgSamples } from '../../../recording/types';
import type { StationUpdate } from './messages';

/** What the live worker measures besides force, for as long as the page asks. */
export class Monitors {
  /** Outlives a view, so that live use is compared with the first efforts of the calibration before it. */
  private fatigue: { key: string; monitor?: FatigueMonitor } | undefined;
  private followingFatigue = false;
  private wrist: { estimatesOf: ReturnType<typeof wristEstimator>; level: Level } | undefined;

  /** Another `key` starts afresh, and none pauses. */
  followFatigue(key: string | undefined): void {
    this.followingFatigue = key !== undefined;
    if (key !== undefined && key !== this.fatigue?.key) this.fatigue = { key };
  }

  /** Refuses a model of another layout. */
  followWrist(model: WristModel | undefined, layout: EmgLayout | undefined, level: Level): void {
    this.wrist = undefined;
    if (model && layout) this.wrist = { estimatesOf: wristEstimator(model, layout), level };
  }

  /** Another source or layout has its own clock and its own first efforts. */
  restart(): void {
    this.fatigue &&= { key: this.fatigue.key };
    this.wrist = undefined;
  }

  /** Interference shifts the spectrum as fatigue does, so `degraded` EMG says nothing of that. */
  push(emg: EmgSamples, layout: EmgLayout, degraded: boolean): Pick<StationUpdate, 'fatigue' | 'wrist'> {
    const monitor =
      this.followingFatigue && this.fatigue && !degraded
        ? (this.fatigue.monitor ??= new FatigueMonitor(layout))
        : undefined;
    return {
      fatigue: monitor?.push(emg).at(-1),
      wrist: this.wrist?.estimatesOf(emg, this.wrist.level).at(-1),
    };
  }
}
