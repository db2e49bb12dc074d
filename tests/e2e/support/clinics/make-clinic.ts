import { writeFile } from 'node:fs/promises';
import { backUp } from '../../../../src/storage/backup/backup';
import type { Trial } from '../../../../src/storage/records';
import { saveSubject } from '../../../../src/storage/subjects';
import { QUICK } from '../../../../src/workflow/visit/protocols/built-in-protocols';
import { calibrations } from '../../../../src/workflow/visit/results/calibrations';
import { DEFAULT_EXERCISE, exercises } from '../../../../src/workflow/visit/results/exercise';
import {
  addModel,
  addTrial,
  addVisit,
  hold,
  ramp,
  simulate,
  TASK,
} from '../../../support/clinic/simulated-visit';

// Writes, to the path given, the backup of a simulated subject whose right arm gains strength.

const subject = await saveSubject({ code: 'S-07', notes: 'Distal biceps repair' });

async function calibratedVisit(day: number, side: 'left' | 'right', strength: number, notes = '') {
  const visit = await addVisit(subject, Date.UTC(2025, 2, day, 10), side, notes);
  const efforts = [
    ['Maximal effort', 'reference', hold(strength, 2)],
    ['Hold at 50%', 'hold', hold(strength / 2, 5)],
    ['Ramp to 85%', 'ramp', ramp(0.85 * strength, 3)],
  ] as const;
  const recordings = efforts.map(([, , steps]) => simulate([{ durationS: 1 }, ...steps], day));
  const trials: Trial[] = [];
  for (const [index, [label, purpose]] of efforts.entries())
    trials.push(await addTrial(visit, label, purpose, recordings[index]));
  await calibrations.add(visit.id, {
    protocol: QUICK,
    task: TASK,
    nextStep: 0,
    trialIds: trials.map(({ id }) => id),
  });
  return { visit, model: await addModel(visit, recordings, trials, { modelId: 'ridge' }) };
}

await calibratedVisit(3, 'right', 0.5);
await calibratedVisit(10, 'left', 1);
const { visit, model } = await calibratedVisit(24, 'right', 0.8, 'No pain at any effort.');
await addTrial(visit, 'Live recording', 'live', simulate(hold(0.4, 2), 24));
const { id } = await addTrial(visit, 'Hold in the band', 'exercise', simulate(hold(0.3, 3), 24, false));
const outcome = { task: TASK, reference: model.reference, simulated: true, onTargetShares: [0.8, 0.9] };
await exercises.add(visit.id, { ...outcome, exercise: DEFAULT_EXERCISE, trialId: id });
await writeFile(process.argv[2], backUp(undefined));
