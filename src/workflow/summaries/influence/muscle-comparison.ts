import { muscleSets, type MuscleSet, type TriedSet } from '../../../analysis/influence/muscle-sets';
import type { Calibration } from '../../../analysis/report';
import type { CalibrationRequest } from '../../../models/catalogue';
import { Refusal } from '../../../recording/refusal';
import { existingTrials, tracedModelsOf } from '../../../storage/models/provenance';
import { taskWith } from '../../../storage/models/tasks';
import type { StoredModel } from '../../../storage/records';
import { update } from '../../../storage/tables';
import { keepModel } from '../../visit/models/model-store';
import { assertUnrefuted } from '../../activities/check/check';
import type { JobOptions } from '../../platform/jobs/job-worker';
import { predictionTimeMs, tryModel } from '../../platform/jobs/training-worker';
import { resultKind } from '../../visit/results/results';
import { isTrainable } from '../../visit/trials/training-set';

export const muscleComparisons = resultKind<{ modelId: string; sets: TriedSet[] }>('muscle-sets');

/** The last comparison's models, so that one can go live without being trained a second time. */
let trained = new Map<string, Calibration>();
const keyOf = (trialIds: string[], { model }: StoredModel, { channels }: MuscleSet): string =>
  String([model.modelId, model.preset, trialIds, channels]);

function requestFor(
  { model: { modelId, preset } }: StoredModel,
  { channels }: MuscleSet,
): CalibrationRequest {
  return { modelId, preset, channels };
}

/** A check's trials are the only ones that are known to have today's electrodes, so they join the training trials. */
const basisOf = ({ trialIds, check }: StoredModel): string[] => [
  ...new Set([...trialIds, ...(check?.trialIds ?? [])]),
];

async function trialIdsFor(full: StoredModel): Promise<string[]> {
  const trials = (await existingTrials(basisOf(full))).filter(isTrainable);
  if (trials.length > 0) return trials.map(({ id }) => id);
  throw new Refusal(
    'The trials that this model was trained on are not here; calibrate, then compare the muscles.',
  );
}

/** The longest trial gives the steadiest timing. */
function timedTrialId(trialIds: string[], { report }: Calibration): string {
  const lengths = report.leftOut.map(({ timesS }) => timesS.length);
  return trialIds[lengths.indexOf(Math.max(...lengths))];
}

/** Trains the same kind of model as `full`, on the same trials, for each set of its muscles. */
export async function compareMuscles(full: StoredModel, { signal, onProgress }: JobOptions): Promise<void> {
  const trialIds = await trialIdsFor(full);
  const planned = muscleSets(full.report.influence, full.model.channels);
  const sets: TriedSet[] = [];
  trained = new Map();
  for (const [index, set] of planned.entries()) {
    const calibration = await tryModel(trialIds, requestFor(full, set), {
      signal,
      onProgress: (share) => onProgress?.((index + share) / planned.length),
    });
    trained.set(keyOf(trialIds, full, set), calibration);
    const { scores, verdict } = calibration.report;
    const predictionMs = await predictionTimeMs(
      calibration.model,
      timedTrialId(trialIds, calibration),
      signal,
    );
    sets.push({ ...set, scores, grade: verdict.grade, predictionMs });
  }
  await muscleComparisons.add(full.visitId, { modelId: full.id, sets });
}

/** Whether a model is that of `set`, from the same trials as `full`. */
export function isModelOf(set: MuscleSet, full: StoredModel, other: StoredModel): boolean {
  const basis = basisOf(full);
  return (
    String(other.model.channels) === String(set.channels) &&
    other.model.modelId === full.model.modelId &&
    other.trialIds.every((id) => basis.includes(id))
  );
}

/** Turns the visit to the task, with the set's model as the live one. */
export async function useLive(full: StoredModel, set: MuscleSet, options: JobOptions): Promise<void> {
  await assertUnrefuted(full.visitId, full.task, full.createdAt);
  const { visitId, task, reference, references, calibratedAt, unchecked } = full;
  const trialIds = await trialIdsFor(full);
  const earlier = (await tracedModelsOf(visitId)).findLast(
    (model) => model.createdAt >= full.createdAt && isModelOf(set, full, model),
  );
  const stored = earlier
    ? await update('models', earlier.id, { chosenAt: Date.now() })
    : await keepModel(
        { visitId, task, trialIds, reference, references, calibratedAt, unchecked },
        trained.get(keyOf(trialIds, full, set)) ?? (await tryModel(trialIds, requestFor(full, set), options)),
      );
  await update('visits', visitId, (visit) => ({
    task: taskWith(stored, visit.task),
    liveModelId: stored.id,
  }));
}
