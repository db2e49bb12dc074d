import type { ModelCheck } from '../../analysis/report';
import { database } from '../database';
import type { StoredModel, Trial } from '../records';
import { modelsOf, resultsOf } from '../tables';

const LATER_WORK: Trial['purpose'][] = ['check', 'live', 'exercise'];

/** Checks, exercises and live recordings can improve a model, but are not enough to train one. */
export function isCalibrationTrial({ purpose }: Trial): boolean {
  return purpose !== 'rest' && !LATER_WORK.includes(purpose);
}

/** Those of the trials that are still stored. */
export async function existingTrials(trialIds: string[]): Promise<Trial[]> {
  const db = await database();
  return (await Promise.all(trialIds.map((id) => db.get('trials', id)))).filter((trial) => !!trial);
}

/** A model is as old as its calibration, however lately it was trained. */
async function recordedAt({ trialIds, createdAt }: StoredModel): Promise<number> {
  const times = (await existingTrials(trialIds)).filter(isCalibrationTrial).map(({ startedAt }) => startedAt);
  return times.length > 0 ? Math.min(Math.max(...times), createdAt) : createdAt;
}

/**
 * A check of format 1 stored a copy of the model with the check's trials in place of the training trials, and then
 * its own result. That result still names the original.
 */
async function asChecked(copy: StoredModel): Promise<StoredModel | undefined> {
  const results = await resultsOf<Pick<ModelCheck, 'outcome'> & { modelId: string }>(copy.visitId, 'check');
  const result = results.find(({ createdAt }) => createdAt >= copy.createdAt);
  if (result?.version !== 1 || result.data.outcome === 'recalibrate') return undefined;
  const newest = (await modelsOf(copy.visitId)).findLast(({ createdAt }) => createdAt <= result.createdAt);
  if (newest?.id !== copy.id) return undefined;
  const { modelId, outcome } = result.data;
  const original = await (await database()).get('models', modelId);
  const earlier =
    original && original.createdAt < copy.createdAt ? await withProvenance(original) : undefined;
  return {
    ...copy,
    trialIds: [...(earlier?.trialIds ?? []), ...(outcome === 'reuse' ? [] : copy.trialIds)],
    check: { at: copy.createdAt, trialIds: copy.trialIds, outcome },
    calibratedAt: earlier?.calibratedAt ?? copy.calibratedAt,
    importedFrom: earlier?.importedFrom,
  };
}

/** The model with its true age, and with what it was trained and checked on, whichever release stored it. */
export async function withProvenance(stored: StoredModel): Promise<StoredModel> {
  if (stored.importedFrom || stored.check || stored.afterCheck) return stored;
  if (stored.calibratedAt === undefined) return { ...stored, calibratedAt: await recordedAt(stored) };
  return (await asChecked(stored)) ?? stored;
}
