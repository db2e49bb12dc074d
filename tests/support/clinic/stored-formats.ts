import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { estimatesOf } from '../../../src/analysis/replay';
import { wristEstimator } from '../../../src/analysis/wrist/model';
import type { ForceModel } from '../../../src/models/types';
import { buffersOf } from '../../../src/recording/signals';
import type { Recording } from '../../../src/recording/types';
import { database } from '../../../src/storage/database';
import { allDeletions } from '../../../src/storage/erasure/deletions';
import { allConflicts } from '../../../src/storage/conflicts/conflicts';
import { loadRecording } from '../../../src/storage/samples';
import { allSubjects } from '../../../src/storage/subjects';
import { get, trialsOf, visitsOf } from '../../../src/storage/tables';
import { wristModels, wristPlanOf } from '../../../src/workflow/activities/wrist/wrist';
import { comparisons } from '../../../src/workflow/summaries/comparison/comparison';
import { muscleComparisons } from '../../../src/workflow/summaries/influence/muscle-comparison';
import { prescriptionOf } from '../../../src/workflow/visit/prescription';
import { allProtocols, isBuiltIn } from '../../../src/workflow/visit/protocols/protocol-store';
import { calibrations } from '../../../src/workflow/visit/results/calibrations';
import { checks } from '../../../src/workflow/visit/results/checks';
import { exercises } from '../../../src/workflow/visit/results/exercise';

// Shared by the script that writes a release's fixtures and the test that opens every release's.

export const FIXTURES = resolve(import.meta.dirname, '../../fixtures/formats');
export const PASSPHRASE = 'fixture passphrase';

/** The schema and the rows as IndexedDB holds them, so that a later release has to migrate them. */
export async function dumpDatabase() {
  const db = await database();
  const stores = [...db.objectStoreNames].map(async (name) => {
    const { store } = db.transaction(name);
    const indexes = [...store.indexNames].map((index) => [index, store.index(index).keyPath] as const);
    const [keys, rows] = await Promise.all([store.getAllKeys(), store.getAll()]);
    return { name, keyPath: store.keyPath, indexes, keys, rows };
  });
  return { version: db.version, stores: await Promise.all(stores) };
}

export async function loadDatabase({ version, stores }: Awaited<ReturnType<typeof dumpDatabase>>) {
  const db = await openDB('sinew', version, {
    upgrade(db) {
      for (const { name, keyPath, indexes, keys, rows } of stores) {
        const store = db.createObjectStore(name, { keyPath });
        for (const [index, path] of indexes) store.createIndex(index, path);
        rows.forEach((row, at) => store.add(row, keyPath ? undefined : keys[at]));
      }
    },
  });
  db.close();
}

/** Every twentieth estimate with its interval and its forecasts. */
export async function predictionsOf(model: ForceModel, recording: Recording) {
  const estimates = (await estimatesOf(model, recording)).filter((_, index) => index % 20 === 19);
  return estimates
    .flatMap((now) => [now, ...now.forecasts])
    .flatMap((band) => [band.forceN, band.lowerN, band.upperN]);
}

/** What the app's own readers make of the stored subject. */
export async function observe() {
  const [subject] = await allSubjects();
  const [visit] = await visitsOf(subject.id);
  const trials = await trialsOf(visit.id);
  const recording = await loadRecording(trials[0].id);
  const samples = createHash('sha256');
  for (const buffer of buffersOf(recording)) samples.update(new Uint8Array(buffer));
  const { model, report, ...stored } = await get('models', visit.liveModelId!);
  const [[{ data: check }], [{ data: wrist }]] = [await checks.of(visit.id), await wristModels.of(visit.id)];
  const records = {
    subject,
    visit,
    trials,
    samples: samples.digest('hex'),
    model: { ...stored, scores: report.scores, influence: report.influence },
    protocols: (await allProtocols()).filter((protocol) => !isBuiltIn(protocol)),
    calibrations: await calibrations.of(visit.id),
    exercises: await exercises.of(visit.id),
    comparisons: await comparisons.of(visit.id),
    muscleSets: await muscleComparisons.of(visit.id),
    prescription: await prescriptionOf(visit),
    check: { outcome: check.outcome, asItIs: check.asItIs },
    conflicts: (await allConflicts()).map(({ field, choices }) => ({ field, choices })),
    wristPlan: await wristPlanOf(visit.id),
    wristErrorDeg: wrist.report.evaluations[wrist.model.preset].rmsErrorDeg,
  };
  const angles = wristEstimator(
    wrist.model,
    recording.layout,
  )(recording.emg).filter((_, index) => index % 8 === 0);
  return {
    recording,
    records: JSON.parse(JSON.stringify(records)),
    deletions: (await allDeletions()).map(({ label }) => label),
    predictions: [
      ...(await predictionsOf(model, recording)),
      ...angles.flatMap(({ angleDeg, lowerDeg }) => [angleDeg, lowerDeg]),
    ],
  };
}
