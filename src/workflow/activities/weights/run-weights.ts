import { assertSameLayout } from '../../../models/features/layout-check';
import { Refusal } from '../../../recording/refusal';
import type { Result, Visit } from '../../../storage/records';
import { update } from '../../../storage/tables';
import type { Runner } from '../../prompts/runner.svelte';
import { directionOf, type VisitModel } from '../../visit/models/models';
import type { Overview } from '../../visit/overview';
import { loadPrescribed } from '../../visit/prescription';
import { weightWords } from '../../visit/protocols/words';
import type { CheckOutcome } from '../../visit/results/checks';
import { weightsRuns, weightsRunsOf, type KnownLoad, type WeightsRun } from '../../visit/results/weights';
import { concludeCheck } from '../check/check';
import { loadsOf, parseWeights, saveWeightsDraft, weightsDraftAt, type WeightsDraft } from './plan';
import { weightsCoach, weightSteps } from './steps';

/** As shares of the calibrated range: a lighter weight tells too little, and a heavier one was never learned. */
const CHECK_RANGE = [0.2, 1.05];

export interface WeightsSetup {
  overview: Overview;
  draft: WeightsDraft;
  ceilingN?: number;
  unfinished?: Result<WeightsRun>;
}

export async function loadWeightsSetup(visitId: string): Promise<WeightsSetup> {
  const [overview, { protocol }] = await loadPrescribed(visitId);
  const last = (await weightsRunsOf(visitId, overview.visit.task)).at(-1);
  const unfinished = last && !last.data.finished && last.data.nextStep > 0 ? last : undefined;
  return { overview, unfinished, ceilingN: protocol.ceilingN, draft: await weightsDraftAt(overview.visit) };
}

export async function newWeightsRun(
  visit: Visit,
  draft: WeightsDraft,
  loads: KnownLoad[],
): Promise<Result<WeightsRun>> {
  await saveWeightsDraft(visit, draft);
  return weightsRuns.add(visit.id, { task: visit.task, loads, nextStep: 0, trialIds: [], finished: false });
}

/** Leads the holds from where the run stands, and starts training. Resolves to false if they were stopped. */
export async function runWeights(
  runner: Runner,
  { id, visitId, data }: Result<WeightsRun>,
): Promise<boolean> {
  let run = data;
  const save = (change: Partial<WeightsRun>): Promise<unknown> =>
    update('results', id, { data: (run = { ...run, ...change }) });
  const steps = weightSteps(run.loads, run.task);
  // After a break, the weight in hand may be any.
  const first = steps.at(run.nextStep);
  if (first?.held) first.setup ??= weightWords(first.held.weightKg);
  await runner.prepareToLearn();
  const coach = weightsCoach(runner.context.station, visitId, steps, (trial, step) =>
    save({ nextStep: steps.indexOf(step) + 1, trialIds: [...run.trialIds, trial.id] }),
  );
  if (first && !(await runner.lead(coach, run.nextStep))) return false;
  await save({ finished: true });
  void runner.context.trainingOf(visitId).start([run.task]);
  return true;
}

/** The load of a check, in the direction of the model's own force. */
export function checkLoad(draft: WeightsDraft, last: VisitModel, ceilingN?: number): KnownLoad {
  const weightsKg = parseWeights(draft.weights);
  if (weightsKg.length !== 1)
    throw new Refusal('A check takes one weight; enter it in kilograms.', 'bad-weight');
  const [{ weightKg, forceN }] = loadsOf(weightsKg, draft, last.task, ceilingN);
  const [lowN, highN] = last.model.forceRangeN;
  if (forceN < CHECK_RANGE[0] * (highN - lowN))
    throw new Refusal(
      `${weightKg} kg is too light to tell whether the model holds; choose a heavier weight.`,
      'weight-too-light',
    );
  if (forceN > CHECK_RANGE[1] * Math.max(-lowN, highN))
    throw new Refusal(
      `${weightKg} kg is more than the model was calibrated on; choose a lighter weight, or calibrate afresh.`,
      'weight-too-heavy',
    );
  return { weightKg, forceN: directionOf(last) * forceN };
}

/** Resolves to undefined if the prompts were stopped. */
export async function runWeightCheck(
  runner: Runner,
  visit: Visit,
  last: VisitModel,
  load: KnownLoad,
): Promise<CheckOutcome | undefined> {
  const { station } = runner.context;
  const { acquisition } = station.state;
  if (acquisition) assertSameLayout(last.model, acquisition.layout);
  runner.side = visit.side;
  await runner.prepareToLearn();
  const [steps, trialIds] = [weightSteps([load], last.task, 'check'), [] as string[]];
  if (!(await runner.lead(weightsCoach(station, visit.id, steps, ({ id }) => trialIds.push(id)))))
    return undefined;
  if (trialIds.length < steps.length)
    throw new Refusal('The check needs both holds and both rests; start it again.', 'check-incomplete');
  return concludeCheck(visit.id, last, trialIds);
}
