import { assistanceN, fadedPercent } from '../../../analysis/assistance/law';
import { SimulatedLimb, TRAVEL_M } from '../../../analysis/assistance/limb';
import { FRAME_S } from '../../../models/features/frames';
import { Refusal, type Reason } from '../../../recording/refusal';
import type { Coach } from '../../prompts/guided-run.svelte';
import type { Station } from '../../station/types';
import type { StationUpdate } from '../../station/worker/messages';
import { directionOf, type VisitModel } from '../../visit/models/models';
import type { Step } from '../../visit/protocols/step';
import { assistedExercises, type AssistancePlan, type Lift } from '../../visit/results/assistance';
import { LIFT_LABEL, liftSteps } from './lift-steps';

const AT_REST = { ownN: 0, helpN: 0, heightShare: 0, lifted: false };

/** Moves a simulated limb by the estimated force and the help that it earns. All repetitions are one trial. */
export class LiftCoach implements Coach {
  readonly feedback = 'estimated';
  readonly steps: Step[];
  readonly loadN: number;
  lifts = $state.raw<Lift[]>([]);
  now = $state.raw(AT_REST);
  outside = $state(false);
  sharePercent: number;
  private limb: SimulatedLimb;
  private lastS = NaN;
  private recording = false;

  constructor(
    private readonly station: Station,
    private readonly model: VisitModel,
    readonly plan: AssistancePlan,
    readonly ceilingN?: number,
  ) {
    this.steps = liftSteps(plan, model.task);
    this.loadN = (plan.loadPercent / 100) * model.reference.forceN;
    this.sharePercent = $state(plan.sharePercent);
    this.limb = new SimulatedLimb(this.loadN);
  }

  referenceN(): number {
    return this.model.reference.forceN;
  }

  async begin({ purpose, task }: Step): Promise<void> {
    if (this.recording) return;
    await this.station.startTrial({ visitId: this.model.visitId, label: LIFT_LABEL, purpose, task });
    this.recording = true;
  }

  observe({ signals, prediction }: StationUpdate, _: Step, clockS: number): number | undefined {
    const startS = (signals.emg.timesS.at(-1) ?? NaN) - clockS;
    const direction = directionOf(this.model);
    const help = { ...this.plan, sharePercent: this.sharePercent };
    let shownN: number | undefined;
    for (const estimate of prediction?.estimates ?? []) {
      const { timeS, status } = estimate;
      const ownN = direction * estimate.forceN;
      const underWay = timeS >= startS && timeS < startS + this.plan.seconds;
      const elapsedS = timeS - this.lastS;
      const helpN =
        direction * assistanceN(direction * this.now.helpN, elapsedS, underWay ? estimate : undefined, help);
      this.lastS = timeS;
      this.outside = status === 'outside';
      // A force that cannot be trusted, or is over the ceiling, earns nothing: the limb waits.
      const counts = (status === 'ok' || status === 'degraded') && ownN <= (this.ceilingN ?? Infinity);
      if (!underWay) this.limb.move(0, 0, FRAME_S);
      else if (counts) this.limb.move(ownN, helpN, FRAME_S);
      this.now = { ownN, helpN, heightShare: this.limb.heightM / TRAVEL_M, lifted: this.limb.lifted };
      if (status !== 'unusable') shownN = ownN;
    }
    return shownN;
  }

  async end(_: Step, problem?: Reason): Promise<Reason | undefined> {
    const { sharePercent, plan } = this;
    const { lifted, ownJ, helpJ } = this.limb;
    if (!problem) {
      this.lifts = [...this.lifts, { lifted, sharePercent, ownJ, helpJ }];
      if (plan.fades) this.sharePercent = fadedPercent(sharePercent, lifted, plan.sharePercent);
    }
    this.limb = new SimulatedLimb(this.loadN);
    this.now = AT_REST;
    return problem;
  }

  async close(): Promise<void> {
    if (!this.recording) return;
    const { id: trialId, visitId, acquisition, problem } = await this.station.endTrial();
    const { plan, lifts } = this;
    const { task, reference } = this.model;
    const simulated = acquisition.simulated || this.model.simulated;
    if (lifts.length > 0)
      await assistedExercises.add(visitId, { plan, task, reference, simulated, trialId, lifts });
    if (problem) throw new Refusal(problem, 'storage-full');
  }
}
