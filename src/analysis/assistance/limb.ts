import { GRAVITY_N_PER_KG } from '../../recording/units';

export const TRAVEL_M = 0.3;
const LIMB_KG = 2;
/** In proportion to the load, so that a weak limb has the same task: a quarter more than the load lifts it in 3 s. */
const DAMPING_PER_N = 2.5;

/** A mass with damping between two stops, which a load pulls down. It counts who does the work of raising it. */
export class SimulatedLimb {
  heightM = 0;
  /** It has reached the top, after which no more work is counted. */
  lifted = false;
  ownJ = 0;
  helpJ = 0;
  private speed = 0;

  constructor(private readonly loadN: number) {}

  /** Upward forces are positive. */
  move(ownN: number, helpN: number, seconds: number): void {
    const massKg = LIMB_KG + this.loadN / GRAVITY_N_PER_KG;
    const impulse = (ownN + helpN - this.loadN) * seconds;
    // Implicit in the damping, and so stable at any step.
    this.speed = (massKg * this.speed + impulse) / (massKg + DAMPING_PER_N * this.loadN * seconds);
    const freeM = this.heightM + this.speed * seconds;
    const heightM = Math.max(0, Math.min(TRAVEL_M, freeM));
    if (heightM !== freeM) this.speed = 0;
    const risenM = this.lifted ? 0 : Math.max(0, heightM - this.heightM);
    this.ownJ += Math.max(0, ownN) * risenM;
    this.helpJ += Math.max(0, helpN) * risenM;
    this.heightM = heightM;
    this.lifted ||= heightM === TRAVEL_M;
  }
}

/** NaN where the limb never rose. */
export function ownShare(tries: Pick<SimulatedLimb, 'ownJ' | 'helpJ'>[]): number {
  const ownJ = tries.reduce((sum, { ownJ }) => sum + ownJ, 0);
  return ownJ / tries.reduce((sum, { helpJ }) => sum + helpJ, ownJ);
}
