import type { Random } from '../../recording/random';
import { indexAt } from '../../recording/signals';

const UNIT_COUNT = 80;
const TWITCH_S = 0.035;
const POTENTIAL_S = 0.04;

// The size principle: thresholds and sizes rise together, with many small units and few large ones.
const UNITS = Array.from({ length: UNIT_COUNT }, (_, rank) => ({
  threshold: 0.7 * 40 ** (rank / (UNIT_COUNT - 1) - 1),
  size: 40 ** (rank / (UNIT_COUNT - 1)),
}));

function firingRateHz(excitation: number, threshold: number): number {
  return excitation < threshold ? 0 : Math.min(35, 8 + 40 * (excitation - threshold));
}

const STEPS = 1000;
/** The pool's mean output at each step of excitation. */
const OUTPUTS = Array.from({ length: STEPS + 1 }, (_, step) =>
  UNITS.reduce((sum, { threshold, size }) => sum + size * firingRateHz(step / STEPS, threshold), 0),
);

/** One muscle's motor units, with recruitment, rate coding and fatigue, stepped a sample at a time. */
export class MotorPool {
  /** From 0 to about 1 of the muscle's greatest force. */
  tension = 0;
  /** From 0, fresh, towards 1. */
  fatigue = 0;
  private activation = 0;
  private readonly units: { phase: number; amplitudeMv: number; widthS: number }[];
  /** The action potentials still to come, as a ring. */
  private readonly ahead: Float64Array;
  private position = 0;

  constructor(
    private readonly rateHz: number,
    private readonly random: Random,
  ) {
    this.ahead = new Float64Array(Math.ceil(POTENTIAL_S * rateHz));
    this.units = UNITS.map(({ size }) => ({
      phase: random.uniform(),
      amplitudeMv: 0.02 * size * (0.8 + 0.4 * random.uniform()) * (random.below(2) ? 1 : -1),
      widthS: 0.0017 + 0.0016 * random.uniform(),
    }));
  }

  /** Works towards `demand`, a share of the greatest force, and returns the EMG in mV. */
  step(demand: number, tires: boolean): number {
    const stepS = 1 / this.rateHz;
    const strain = this.tension - 0.15;
    this.fatigue += stepS * (strain > 0 ? (strain * (1 - this.fatigue)) / 50 : -this.fatigue / 30);
    if (!tires) this.fatigue = 0;

    // A tired unit twitches more weakly, so the same force takes more of them.
    const vigour = 1 - 0.15 * this.fatigue;
    const excitation = Math.min(1, indexAt(OUTPUTS, (demand / vigour) * OUTPUTS[STEPS]) / STEPS);
    let output = 0;
    for (let rank = 0; rank < UNIT_COUNT && UNITS[rank].threshold <= excitation; rank++) {
      const unit = this.units[rank];
      unit.phase += firingRateHz(excitation, UNITS[rank].threshold) * stepS;
      if (unit.phase < 1) continue;
      unit.phase = 0.2 * this.random.normal();
      output += UNITS[rank].size;
      // Conduction slows with fatigue, which stretches the potential and lowers its spectrum.
      this.addPotential(unit.amplitudeMv, unit.widthS * (1 + 0.55 * this.fatigue));
    }
    const impulse = (vigour * output * this.rateHz) / OUTPUTS[STEPS];
    this.activation += ((impulse - this.activation) * stepS) / TWITCH_S;
    this.tension += ((this.activation - this.tension) * stepS) / TWITCH_S;

    const emgMv = this.ahead[this.position];
    this.ahead[this.position] = 0;
    this.position = (this.position + 1) % this.ahead.length;
    return emgMv;
  }

  private addPotential(amplitudeMv: number, widthS: number): void {
    const { ahead } = this;
    for (let i = 0; i < ahead.length; i++) {
      const x = (i / this.rateHz - POTENTIAL_S / 3) / widthS;
      if (x > 3.5) break;
      ahead[(this.position + i) % ahead.length] += amplitudeMv * x * Math.exp(-x * x);
    }
  }
}
