import type { EmgSamples } from '../../recording/types';
import type { MainsHz } from '../../signal/filter-design';
import { HumCanceller } from '../../signal/hum/canceller';
import { MAINS_HZ } from '../../signal/hum/lines';
import { ElectrodeMonitor, type ElectrodeFault } from '../../signal/quality/electrode';
import { bandsCutAt } from '../features/bands';
import type { BandHz, Joint } from '../features/extractor';
import type { FrontEnd } from '../features/front-end';
import type { FrameGuard } from '../features/stream';
import { BandRepair, type Repairs, type SignalProfile } from './band-repair';
import { effortRms } from './profile';
import { Splicer } from './splicer';

/** What was wrong with one frame's signal, and what was done about it. */
export interface SignalCondition extends Partial<Repairs> {
  /** For each used channel. */
  faults: (ElectrodeFault | undefined)[];
  /** Hum that the calibration did not have is being cancelled. */
  humHz?: MainsHz;
  /** Hum has just begun, ended or changed, so some of it has got through. */
  humChanged?: boolean;
  /** Hum too faint to spoil an estimate is being cancelled, as it was in training. */
  faintHumHz?: MainsHz;
  /** The signal was joined across lost samples. */
  spliced?: boolean;
  angleDeg: number;
}

/** What the guard needs of a model. */
interface Guarded extends FrontEnd {
  signal?: SignalProfile;
  familiar: { activity: Float32Array };
  rules: { materialHum: { bare: number; notched: number }; usualHum: number };
}

/** Activity is the square root of one band's mean magnitude, which is about a third of the whole signal's RMS, or less in finer bands. */
function strongestRms({ familiar: { activity }, channels, gains, signal }: Guarded, slot: number): number {
  const bands = Math.max(4, signal?.channels[slot].restPower.length ?? 0);
  const strongest =
    1.5 * Math.sqrt(bands) * Math.max(...activity.filter((_, i) => i % channels.length === slot)) ** 2;
  return Math.max(strongest / gains[slot], ...(signal?.channels[slot].hum ?? []));
}

/**
 * Judges the signal that a model runs on and, where the model knows its calibration's signal, repairs it. Nothing
 * is changed until a mishap is detected.
 */
export class SignalGuard implements FrameGuard {
  readonly bandsHz: BandHz[];
  /** The subject is being prompted to rest. */
  resting = false;
  private readonly electrodes: ElectrodeMonitor[];
  private readonly hum: HumCanceller | undefined;
  private readonly usualHum: number[][] = [];
  private readonly splicer: Splicer | undefined;
  private readonly bands: BandRepair | undefined;
  private found: Omit<SignalCondition, 'angleDeg'> = { faults: [] };
  /** Frames that wait for their bands. */
  private readonly screened: { condition: Omit<SignalCondition, 'angleDeg'>; jumps: number[] }[] = [];
  private readonly conditions: SignalCondition[] = [];

  constructor(private readonly model: Guarded) {
    const { layout, channels, gains, signal, rules } = model;
    this.electrodes = channels.map(
      (channel, slot) =>
        new ElectrodeMonitor(layout.channels[channel], layout.rateHz, strongestRms(model, slot)),
    );
    this.bandsHz = signal ? bandsCutAt(layout.rateHz, signal.cutsHz) : [];
    if (!signal) return;
    this.splicer = new Splicer(model);
    this.bands = new BandRepair(model, signal);
    this.usualHum = signal.channels.map(({ hum }, slot) =>
      hum.map((amplitude) => (rules.usualHum * amplitude) / gains[slot]),
    );
    const material = signal.channels.map((profile, slot) =>
      MAINS_HZ.map((hz, mains) => {
        const effort = effortRms(profile) / gains[slot];
        return hz === model.mainsHz
          ? rules.materialHum.notched * effort
          : Math.max(rules.materialHum.bare * effort, this.usualHum[slot][mains]);
      }),
    );
    if (channels.every((channel) => layout.channels[channel].form === 'raw'))
      this.hum = new HumCanceller(layout.rateHz, material);
  }

  screen(frame: EmgSamples): boolean {
    const faults = this.electrodes.map((electrode, slot) => electrode.push(frame.channels[slot]));
    const changed = this.hum?.cancel(frame) ?? false;
    const humHz = this.newHumHz();
    const humChanged = changed && humHz !== undefined && humHz !== this.model.mainsHz;
    this.found = { faults, humHz, humChanged };
    return changed;
  }

  splice(frame: EmgSamples, age: number, faintHumHz?: MainsHz): void {
    const condition = { ...this.found, faintHumHz, spliced: this.splicer?.splice(frame, age) };
    this.screened.push({ condition, jumps: this.bands?.jumpsOf(frame, age) ?? [] });
  }

  repair(bands: Float32Array[][], bandsHz: BandHz[], { angleDeg }: Joint): void {
    const [{ condition, jumps }] = this.screened.splice(0, 1);
    const repairs = this.bands?.repair(bands, bandsHz, {
      lost: condition.faults.map(Boolean),
      jumps,
      resting: this.resting,
    });
    this.conditions.push({ ...condition, ...repairs, angleDeg });
  }

  /** Those of the frames since the last call. */
  takeConditions(): SignalCondition[] {
    return this.conditions.splice(0);
  }

  private newHumHz(): MainsHz | undefined {
    const { mainsHz, amplitudes = [] } = this.hum ?? {};
    const isNew = amplitudes.some(
      (amplitude, slot) => amplitude > this.usualHum[slot][MAINS_HZ.findIndex((hz) => hz === mainsHz)],
    );
    return isNew ? mainsHz : undefined;
  }
}
