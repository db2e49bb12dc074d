import { Refusal } from '../../recording/refusal';
import type { Visit } from '../../storage/records';
import { get } from '../../storage/tables';
import { warmUpTrainer } from '../platform/jobs/training-worker';
import { isTareDue, tare } from '../station/connections';
import type { Context } from '../visit/context';
import { GuidedRun, type Coach } from './guided-run.svelte';
import { isPastPainLimit, painJudgeOf, PAST_PAIN_LIMIT } from './pain-limit';

/** Holds the guided run whose prompts are on show, for the open visit. */
export class Runner {
  run = $state.raw<GuidedRun>();
  /** The limb that the prompts name. */
  side = $state<Visit['side']>();

  constructor(readonly context: Context) {}

  /** Before efforts that a model is trained or checked on. The model from before must not go on driving a controller. */
  async prepareToLearn(): Promise<void> {
    warmUpTrainer();
    await this.context.modelFollower.release();
  }

  /** Resolves to whether the last step was reached. */
  async lead(coach: Coach, firstIndex = 0): Promise<boolean> {
    const { openRecords, subjectMode, language, station } = this.context;
    const visitId = openRecords.visitId ?? '';
    if (subjectMode.active && (await isPastPainLimit(await get('visits', visitId))))
      throw new Refusal(PAST_PAIN_LIMIT.message, PAST_PAIN_LIMIT.code);
    if (this.run) return false;
    const taring = { isDue: () => isTareDue(station), take: () => tare(station) };
    this.run = new GuidedRun(
      station,
      coach,
      firstIndex,
      painJudgeOf(visitId),
      coach.feedback === 'measured' ? taring : undefined,
    );
    language.prompting = true;
    try {
      return await this.run.finished;
    } finally {
      this.run = undefined;
      language.prompting = false;
    }
  }
}
