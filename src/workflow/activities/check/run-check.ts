import { assertSameLayout } from '../../../models/features/layout-check';
import { Refusal } from '../../../recording/refusal';
import type { Runner } from '../../prompts/runner.svelte';
import type { VisitModel } from '../../visit/models/models';
import { loadOverview, modelToCheck, type Overview } from '../../visit/overview';
import { prescriptionOf } from '../../visit/prescription';
import type { CheckOutcome } from '../../visit/results/checks';
import { checkCoach, concludeCheck } from './check';

export async function loadCheckSetup(visitId: string): Promise<{ overview: Overview; last?: VisitModel }> {
  const overview = await loadOverview(visitId);
  return { overview, last: await modelToCheck(overview) };
}

/** Resolves to undefined if the prompts were stopped. */
export async function runCheck(
  runner: Runner,
  { visit }: Overview,
  last: VisitModel,
): Promise<CheckOutcome | undefined> {
  const { station } = runner.context;
  const { acquisition } = station.state;
  // Before any effort is asked for in vain.
  if (acquisition) assertSameLayout(last.model, acquisition.layout);
  runner.side = visit.side;
  await runner.prepareToLearn();
  const coach = checkCoach(station, visit.id, last, (await prescriptionOf(visit)).protocol.ceilingN);
  if (!(await runner.lead(coach))) return undefined;
  if (coach.trialIds.length < coach.steps.length)
    throw new Refusal('The check needs both efforts; start it again.', 'check-incomplete');
  return concludeCheck(visit.id, last, coach.trialIds);
}
