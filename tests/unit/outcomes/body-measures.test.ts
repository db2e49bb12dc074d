import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { bodyMeasuresAt, saveBodyMass, saveLever } from '../../../src/workflow/visit/results/body-measures';

test('a lever and a body mass that are entered at once are both kept', async () => {
  const visit = await startVisit(await saveSubject({ code: 'K-1' }));
  await Promise.all([saveLever(visit, 35), saveBodyMass(visit, 70)]);
  expect(await bodyMeasuresAt(visit, visit.task)).toMatchObject({ leverM: 0.35, bodyMassKg: 70 });
});
