import type { Result, Visit } from '../../storage/records';
import { update } from '../../storage/tables';
import { runCalibration } from '../activities/calibration/run-calibration';
import { loadCheckSetup, runCheck } from '../activities/check/run-check';
import { measuredBasisAt } from '../activities/exercise/measured-basis';
import { blockingPain } from '../prompts/pain-limit';
import type { Runner } from '../prompts/runner.svelte';
import { equipmentOf } from '../station/equipment';
import type { Context } from '../visit/context';
import type { VisitModel } from '../visit/models/models';
import type { Overview } from '../visit/overview';
import { prescriptionOf } from '../visit/prescription';
import type { Protocol } from '../visit/protocols/protocol';
import { interruptedCalibration } from '../visit/results/calibrations';
import { carried } from '../visit/results/carried';
import { parseExercise } from '../visit/results/exercise';
import { assertNotOver } from '../visit/today';
import { presentConnections } from '../station/connections';
import { lastProgramme, programmeRuns, type ProgrammePlan, type ProgrammeRun } from './runs';
import type { ProgrammeFacts } from './stage';

const plans = carried<Pick<ProgrammePlan, 'exercises'>>('programme-plan');

export interface ProgrammeSetup {
  overview: Overview;
  protocol: Protocol;
  /** Where an interrupted calibration goes on. */
  nextStep: number;
  facts: ProgrammeFacts;
  /** The last exercises, after the opening that this visit needs. */
  proposed: ProgrammePlan;
  run?: Result<ProgrammeRun>;
}

/** Reactive state is read before the records, so that a finished training always comes with its model. */
export async function loadProgrammeSetup(
  { station, trainingOf }: Context,
  visitId: string,
): Promise<ProgrammeSetup> {
  const {
    busy: training,
    errors: [trainingError],
  } = trainingOf(visitId);
  const [equipment, simulated] = [equipmentOf(station.state), !!station.state.acquisition?.simulated];
  const { overview, last } = await loadCheckSetup(visitId);
  const { visit, current: work } = overview;
  const { protocol, exercise } = await prescriptionOf(visit);
  const [measured, pastPainLimit, stored, unfinished, run] = await Promise.all([
    measuredBasisAt(visit, simulated),
    blockingPain(visit).then(Boolean),
    plans.at(visit),
    interruptedCalibration(visit, protocol),
    lastProgramme(visitId),
  ]);
  const ready = work.model || equipment.emg !== equipment.force;
  return {
    overview,
    protocol,
    run,
    nextStep: unfinished?.data.nextStep ?? 0,
    facts: { work, equipment, last, measured, training, trainingError, pastPainLimit },
    proposed: {
      opening: ready ? 'none' : last ? 'check' : 'calibrate',
      exercises: stored?.exercises ?? [exercise, { ...exercise, kind: 'game', seconds: 12, repeats: 3 }],
    },
  };
}

/** Stores the plan, for later visits too, and locks the screen. */
export async function startProgramme(
  { station, subjectMode }: Context,
  visit: Visit,
  { opening, exercises: typed }: ProgrammePlan,
): Promise<void> {
  assertNotOver(visit);
  const exercises = typed.map(parseExercise);
  await plans.set(visit, { exercises });
  await programmeRuns.add(visit.id, {
    plan: { opening, exercises },
    task: visit.task,
    connections: presentConnections(station),
    due: opening,
    outcomeIds: [],
  });
  subjectMode.handOver(visit.id);
}

async function note({ id }: Result<ProgrammeRun>, change: Partial<ProgrammeRun>): Promise<void> {
  await update('results', id, ({ data }) => ({ data: { ...(data as ProgrammeRun), ...change } }));
}

/** The clinician may have connected something else since. */
export async function resumeProgramme(
  { station, subjectMode }: Context,
  run: Result<ProgrammeRun>,
): Promise<void> {
  if (station.state.phase !== 'idle') await note(run, { connections: presentConnections(station) });
  subjectMode.handOver(run.visitId);
}

export async function leadCalibration(runner: Runner, run: Result<ProgrammeRun>): Promise<void> {
  if (await runCalibration(runner, run.visitId, true)) await note(run, { due: 'none' });
}

export async function leadCheck(
  runner: Runner,
  run: Result<ProgrammeRun>,
  overview: Overview,
  last: VisitModel,
): Promise<void> {
  const check = await runCheck(runner, overview, last);
  if (check) await note(run, { due: check.outcome === 'recalibrate' ? 'calibrate' : 'none' });
}

/** With no outcome, the exercise counts as skipped. */
export function endExercise(run: Result<ProgrammeRun>, outcomeId?: string): Promise<void> {
  return note(run, { outcomeIds: [...run.data.outcomeIds, outcomeId ?? null] });
}
