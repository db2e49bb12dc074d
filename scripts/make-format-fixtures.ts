// Writes this release's stored formats, from simulated data, to tests/fixtures/formats/VERSION.
// Usage: npx tsx scripts/make-format-fixtures.ts [--replace]
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { format, resolveConfig } from 'prettier';
import { version } from '../package.json';
import { checkModel } from '../src/analysis/check/check';
import { muscleSets } from '../src/analysis/influence/muscle-sets';
import { trainWrist } from '../src/analysis/wrist/train';
import { MODEL_IDS, type CalibrationRequest } from '../src/models/catalogue';
import { blobOf, writeArchive } from '../src/storage/archive/archive';
import { backUp } from '../src/storage/backup/backup';
import { restore } from '../src/storage/restore/restore';
import { erase, remove } from '../src/storage/erasure/deletions';
import { newBackupFolder } from '../src/storage/folder/choice';
import { backUpToFolder } from '../src/storage/folder/update';
import { exportModel } from '../src/storage/models/model-file';
import { saveSubject } from '../src/storage/subjects';
import { update } from '../src/storage/tables';
import { WRIST_PROTOCOLS } from '../src/workflow/activities/wrist/protocol';
import { saveWristPlan, wristModels } from '../src/workflow/activities/wrist/wrist';
import { programmeRuns } from '../src/workflow/programme/runs';
import { setPainLimit } from '../src/workflow/prompts/pain-limit';
import { comparisons } from '../src/workflow/summaries/comparison/comparison';
import { muscleComparisons } from '../src/workflow/summaries/influence/muscle-comparison';
import { prescribe } from '../src/workflow/visit/prescription';
import { GENTLE } from '../src/workflow/visit/protocols/built-in-protocols';
import { saveProtocol } from '../src/workflow/visit/protocols/protocol-store';
import { calibrations } from '../src/workflow/visit/results/calibrations';
import { checks } from '../src/workflow/visit/results/checks';
import { DEFAULT_EXERCISE, exercises } from '../src/workflow/visit/results/exercise';
import { addModel, addTrial, addVisit, ramp, simulate, TASK } from '../tests/support/clinic/simulated-visit';
import { Stick } from '../tests/support/clinic/stick';
import {
  dumpDatabase,
  FIXTURES,
  observe,
  PASSPHRASE,
  predictionsOf,
} from '../tests/support/clinic/stored-formats';

/** Their fixtures stand for what users have stored. Add each version here once it is out. */
const RELEASED = ['0.1.0', '0.2.0', '0.3.0'];

const folder = join(FIXTURES, version);
if (RELEASED.includes(version)) {
  console.error(
    `Version ${version} is released, so its fixtures never change; raise the version in package.json.`,
  );
  process.exit(1);
}
if (existsSync(folder) && !process.argv.includes('--replace')) {
  console.error(`Version ${version} has its fixtures; give --replace only if it was never released.`);
  process.exit(1);
}

const files = new Map<string, Parameters<typeof writeFile>[1]>();
const subject = await saveSubject({ code: 'Fixture é', side: 'left', notes: 'Simulated' });
const visit = await addVisit(subject, Date.UTC(2025, 0, 1), 'left', 'A visit’s note');
const sample = simulate([{ durationS: 1.5, effort: [0.1, 0.6] }], 9);
const trial = await addTrial(visit, 'Ramp', 'ramp', sample);
await update('trials', trial.id, { note: 'A note', marks: [{ fromS: 0.2, toS: 0.9, text: 'A mark' }] });

// Only the trial above is stored, and the models are tiny, so that the files stay small.
const training = [0.7, 0.6, 0.65].map((effort, seed) => simulate(ramp(effort, 2), seed));
const train = (request: CalibrationRequest) =>
  addModel(visit, training, [trial], { channels: [0, 1], depth: 1, width: 8, epochs: 2, ...request });

const modelFiles: Record<string, number[]> = {};
for (const modelId of MODEL_IDS.filter((id) => id !== 'auto')) {
  const { id, model } = await train({ modelId });
  files.set(`${modelId}.sinew-model`, (await exportModel(id)).stream());
  modelFiles[`${modelId}.sinew-model`] = await predictionsOf(model, sample);
  await erase('models', id);
}
// A model of one muscle stores more than the others do.
const alone = await train({ channels: [0] });
files.set('one-muscle.sinew-model', (await exportModel(alone.id)).stream());
modelFiles['one-muscle.sinew-model'] = await predictionsOf(alone.model, sample);
await erase('models', alone.id);
const stored = await train({ modelId: 'auto' });

const protocol = await saveProtocol({ ...GENTLE, id: 'own', name: 'Own', ceilingN: 80 });
await prescribe(visit, { protocol });
await calibrations.add(visit.id, { protocol, task: TASK, nextStep: 1, trialIds: [trial.id] });
const outcome = { task: TASK, reference: stored.reference, simulated: true, onTargetShares: [0.5] };
await exercises.add(visit.id, { ...outcome, exercise: DEFAULT_EXERCISE, trialId: trial.id });
const joinedTasks = [{ recorded: TASK, was: { ...TASK, region: 'elbow' as const } }];
await update('subjects', subject.id, { language: 'de', joinedTasks });
await setPainLimit(visit, 3);
await programmeRuns.add(visit.id, {
  plan: { opening: 'check', exercises: [DEFAULT_EXERCISE, { ...DEFAULT_EXERCISE, kind: 'game' }] },
  task: TASK,
  connections: { emg: { kind: 'replay', trialId: trial.id } },
  due: 'none',
  outcomeIds: [null],
});
const check = await checkModel(stored, training);
delete check.calibration;
await checks.add(visit.id, { ...check, modelId: stored.id });
const { scores, verdict, influence } = stored.report;
const tried = { scores, grade: verdict.grade, predictionMs: 1 };
const sets = muscleSets(influence, stored.model.channels).map((set) => ({ ...set, ...tried }));
await muscleComparisons.add(visit.id, { modelId: stored.id, sets });
await comparisons.add(visit.id, {
  experiment: 'noise',
  options: { preset: 'tuned' },
  simulated: true,
  complete: true,
  rows: [
    {
      condition: '20 dB',
      task: TASK,
      trialIds: [trial.id],
      modelId: 'auto',
      scores,
      trainingMs: 2,
      predictionMs: 1,
    },
  ],
});

const holds = [60, 120, 60, 120].map((angleDeg, seed) => {
  const pose = { angleDeg, loadN: 0 };
  return { ...pose, label: 'Wrist', recording: simulate([{ durationS: 2, wrist: pose }], seed) };
});
await saveWristPlan(visit.id, { protocol: WRIST_PROTOCOLS.short, poses: { [trial.id]: { loadN: 10 } } });
await wristModels.add(visit.id, { ...trainWrist(holds, 'tuned'), orders: [], guided: true, simulated: true });
await remove('subjects', (await saveSubject({ code: 'Deleted' })).id, 'subject Deleted');
const fromAnotherLaptop = { type: 'subjects', record: { ...subject, notes: 'In conflict' } };
await restore(await blobOf(writeArchive('backup', [fromAnotherLaptop])));

const erased = await saveSubject({ code: 'Erased' });
files.set('erased.sinew', (await blobOf(backUp(erased.id))).stream());
await erase('subjects', erased.id);

const stick = new Stick();
await backUpToFolder(await newBackupFolder(stick, ''));
for (const file of stick.files.values()) files.set(join('folder', file.name), file.stream());
files.set('database.v8', serialize(await dumpDatabase()));
files.set('backup.sinew', backUp(undefined));
files.set('encrypted.sinew', backUp(undefined, { passphrase: PASSPHRASE }));
const { records, deletions, predictions } = await observe();
const rounded = (values: number[]) => values.map((value) => Number(value.toFixed(3)));
const expected = {
  records,
  deletions,
  predictions: rounded(predictions),
  modelFiles: Object.fromEntries(Object.entries(modelFiles).map(([name, values]) => [name, rounded(values)])),
};
files.set(
  'expected.json',
  await format(JSON.stringify(expected), { ...(await resolveConfig(folder)), parser: 'json' }),
);

await rm(folder, { recursive: true, force: true });
await mkdir(join(folder, 'folder'), { recursive: true });
for (const [name, content] of files) await writeFile(join(folder, name), content);
