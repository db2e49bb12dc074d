import { Refusal, type Reason } from '../../recording/refusal';
import type { Visit } from '../../storage/records';
import { get } from '../../storage/tables';
import { warmUpTrainer } from '../platform/jobs/training-worker';
import { isTareDue, tare } from '../station/connections';
import type { Context } from '../visit/context';
import { isOver, VISIT_OVER } from '../visit/today';
import { GuidedRun, type Coach } from './guided-run.svelte';
import { blockingPain, painJudgeOf, PAST_PAIN_LIMIT } from './pain-limit';

/** Why no effort may be asked for at a visit now, if none may. */
export async function visitObstacle(visit: Visit): Promise<Reason | undefined> {
  return isOver(visit) ? VISIT_OVER : (await blockingPain(visit)) && PAST_PAIN_LIMIT;
}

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
    const { openRecords, language, station } = this.context;
    const visitId = openRecords.visitId ?? '';
    const obstacle = await visitObstacle(await get('visits', visitId));
    if (obstacle) throw new Refusal(obstacle.message, obstacle.code);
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
