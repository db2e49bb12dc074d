import { assertSameLayout } from '../../../models/features/layout-check';
import { Refusal } from '../../../recording/refusal';
import type { StoredModel } from '../../../storage/records';
import { warmUpTrainer } from '../../platform/jobs/training-worker';
import { modelFollower } from '../live/model-in-use.svelte';
import type { Runner } from '../../prompts/runner.svelte';
import { station } from '../../station/station.svelte';
import { loadOverview, modelToCheck, type Overview } from '../../visit/overview';
import { prescriptionOf } from '../../visit/prescription';
import { checkCoach, concludeCheck, type CheckOutcome } from './check';

export async function loadCheckSetup(visitId: string): Promise<{ overview: Overview; last?: StoredModel }> {
  const overview = await loadOverview(visitId);
  return { overview, last: await modelToCheck(overview) };
}

/** Resolves to undefined if the prompts were stopped. */
export async function runCheck(
  runner: Runner,
  { visit }: Overview,
  last: StoredModel,
): Promise<CheckOutcome | undefined> {
  const { acquisition } = station.state;
  // Before any effort is asked for in vain.
  if (acquisition) assertSameLayout(last.model, acquisition.layout);
  runner.side = visit.side;
  warmUpTrainer();
  await modelFollower.release();
  const coach = checkCoach(station, visit.id, last, (await prescriptionOf(visit)).protocol.ceilingN);
  if (!(await runner.lead(coach))) return undefined;
  if (coach.trialIds.length < coach.steps.length)
    throw new Refusal('The check needs both efforts; start it again.');
  return concludeCheck(visit.id, last, coach.trialIds);
}
