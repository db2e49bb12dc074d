import {
  ActivationMeter,
  coContractionPercent,
  scaleOf,
  shareOf,
  type ActivityScale,
} from '../../../analysis/outcomes/activation';
import { Refusal, type Reason } from '../../../recording/refusal';
import type { EmgLayout, Recording } from '../../../recording/types';
import type { MainsHz } from '../../../signal/filter-design';
import { detectMains } from '../../../signal/mains';
import { mean } from '../../../signal/statistics';
import type { Visit } from '../../../storage/records';
import { update } from '../../../storage/tables';
import type { Activity, Coach } from '../../prompts/guided-run.svelte';
import { signalProblem } from '../../prompts/judge-trial';
import { TrialRecorder } from '../../prompts/trial-recorder';
import type { Station } from '../../station/types';
import type { StationUpdate } from '../../station/worker/messages';
import type { Step } from '../../visit/protocols/step';
import {
  activations,
  activationSteps,
  activityOf,
  REACH_S,
  type ActivationPlan,
  type ActivationRepetition,
} from './activation';

const LOWEST_RAW_RATE_HZ = 100;
/** How many of the latest moments the running co-contraction looks back on: about a second. */
const RECENT = 20;
const NO_REFERENCE: Reason = {
  code: 'no-reference',
  message: 'There is no rest or reference effort to compare with; stop, and start again.',
};

/** Takes a rest and a reference for each muscle, then scores repetitions by EMG alone. No force has a part in it. */
export class ActivationCoach implements Coach {
  readonly feedback = 'none';
  readonly steps: Step[];
  /** Each muscle's present share of its reference, during a repetition. */
  shares = $state.raw<number[]>();
  coContractionPercent = $state<number>();
  repetitions = $state.raw<ActivationRepetition[]>([]);
  private readonly recorder: TrialRecorder;
  private readonly channels: number[];
  private rest: Recording | undefined;
  private mainsHz: MainsHz | undefined;
  private readonly scales: ActivityScale[] = [];
  private meters: ActivationMeter[] = [];
  private moments: { shares: number[]; scored: boolean }[] = [];
  private resultId: string | undefined;

  constructor(
    station: Station,
    private readonly visit: Visit,
    private readonly layout: EmgLayout,
    readonly plan: ActivationPlan,
    private readonly maximal: boolean,
  ) {
    this.steps = activationSteps(plan, visit.task, maximal);
    this.recorder = new TrialRecorder(station, visit.id);
    this.channels = plan.muscles.map((muscle) => layout.channels.findIndex(({ name }) => name === muscle));
    if (this.channels.includes(-1))
      throw new Refusal('A chosen muscle is no longer connected; choose the muscles again.', 'muscle-gone');
    if (layout.rateHz < LOWEST_RAW_RATE_HZ && this.channels.some((at) => layout.channels[at].form === 'raw'))
      throw new Refusal(
        `Raw EMG at ${Math.round(layout.rateHz)} Hz is too slow; record at 200 Hz or more, or mark it as an envelope.`,
        'raw-too-slow',
      );
  }

  isRepetition = (step: Step): boolean => this.steps.indexOf(step) > this.channels.length;
  /** The shares of every repetition rest on the steps before them. */
  mayBeSkipped = this.isRepetition;

  get activity(): Activity | undefined {
    return this.shares && activityOf(this.plan, this.shares);
  }

  referenceN(): undefined {}

  async begin(step: Step): Promise<void> {
    if (this.isRepetition(step) && this.scales.length < this.channels.length)
      throw new Refusal(NO_REFERENCE.message, NO_REFERENCE.code);
    this.meters = this.channels.map((channel) => new ActivationMeter(this.layout, channel, this.mainsHz));
    this.moments = [];
    await this.recorder.begin(step);
  }

  observe({ signals }: StationUpdate, step: Step, clockS: number): undefined {
    this.recorder.push(signals);
    if (!this.isRepetition(step) || this.scales.length < this.channels.length) return;
    const startS = signals.emg.timesS[signals.emg.timesS.length - 1] - clockS;
    const levels = this.meters.map((meter) => meter.push(signals.emg));
    levels[0].timesS.forEach((timeS, at) => {
      const shares = levels.map(({ values }, muscle) => shareOf(values[at], this.scales[muscle]));
      const scored = timeS - startS >= REACH_S && timeS - startS < REACH_S + this.plan.seconds;
      this.moments.push({ shares, scored });
    });
    this.shares = this.moments.at(-1)?.shares;
    this.coContractionPercent = this.coContractionIn(this.moments.slice(-RECENT));
  }

  async end(step: Step, given?: Reason): Promise<Reason | undefined> {
    this.shares = this.coContractionPercent = undefined;
    const { trial, problem } = await this.recorder.end(
      given,
      (recording) => signalProblem(recording) ?? this.learn(step, recording),
    );
    if (problem) return problem;
    if (this.isRepetition(step)) await this.keep(trial.id, trial.acquisition.simulated);
    return undefined;
  }

  /** Takes the rest or a reference from a sound trial. Returns why it cannot, if it cannot. */
  private learn(step: Step, recording: Recording): Reason | undefined {
    const muscle = this.steps.indexOf(step) - 1;
    if (muscle < 0) {
      this.rest = recording;
      this.mainsHz = detectMains(recording.emg.channels, this.layout.rateHz);
    }
    if (muscle < 0 || this.isRepetition(step)) return undefined;
    if (!this.rest) return NO_REFERENCE;
    const channel = this.channels[muscle];
    const [resting, working] = [this.rest, recording].map(({ emg }) =>
      new ActivationMeter(this.layout, channel, this.mainsHz).push(emg),
    );
    const scale = scaleOf(resting, working, this.layout.channels[channel].form);
    if (!scale)
      return {
        code: 'muscle-silent',
        message: `${this.plan.muscles[muscle]} did not rise above its rest. Check its electrodes, and tense it firmly.`,
      };
    this.scales[muscle] = scale;
    return undefined;
  }

  private coContractionIn(moments: typeof this.moments): number | undefined {
    return this.channels.length === 2 ? coContractionPercent(moments.map(({ shares }) => shares)) : undefined;
  }

  /** Stored after every repetition, so that a closed tab loses none. */
  private async keep(trialId: string, simulated: boolean): Promise<void> {
    const { plan, maximal, visit } = this;
    const scored = this.moments.filter((moment) => moment.scored);
    const onTarget = scored.map(({ shares }) => activityOf(plan, shares).met);
    this.repetitions = [
      ...this.repetitions,
      {
        trialId,
        onTargetShare: mean(onTarget.map(Number)),
        meanShares: plan.muscles.map((_, at) => mean(scored.map(({ shares }) => shares[at]))),
        coContractionPercent: this.coContractionIn(scored),
      },
    ];
    const data = { plan, task: visit.task, maximal, simulated, repetitions: this.repetitions };
    if (this.resultId) await update('results', this.resultId, { data });
    else this.resultId = (await activations.add(visit.id, data)).id;
  }
}
