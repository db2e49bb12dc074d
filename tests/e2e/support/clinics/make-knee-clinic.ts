import { writeFile } from 'node:fs/promises';
import { simulateRecording } from '../../../../src/devices/simulator/script';
import { usualTask } from '../../../../src/recording/body';
import { forceAlone } from '../../../../src/recording/force-alone';
import { backUp } from '../../../../src/storage/backup/backup';
import { addTrials } from '../../../../src/storage/samples';
import { saveSubject } from '../../../../src/storage/subjects';
import { update } from '../../../../src/storage/tables';
import { saveLever } from '../../../../src/workflow/visit/results/body-measures';
import { recordPain } from '../../../../src/workflow/visit/results/pain';
import { addVisit } from '../../../support/clinic/simulated-visit';

// Writes, to the path given, the backup of a simulated knee with two strength tests of both sides.

const task = usualTask('knee');
const subject = await saveSubject({ code: 'K-12', notes: 'Knee replacement' });
const acquisition = {
  layout: { rateHz: 100, channels: [] },
  emgDevice: '',
  forceDevice: 'Simulated subject',
  simulated: true,
};

for (const [daysAgo, strength, score] of [
  [42, 0.5, 6],
  [21, 0.85, 4],
]) {
  const visit = await addVisit(subject, Date.now() - daysAgo * 86_400_000);
  await saveLever(await update('visits', visit.id, { task }), 35);
  await recordPain(visit.id, { score, moment: 'after' });
  for (const count of [0, 1, 2, 3, 4, 5]) {
    const side = count < 3 ? undefined : ('left' as const);
    const script = [{ durationS: 1 }, { durationS: 2, effort: 0.9 }, { durationS: 1.5 }];
    const { timesS, values } = simulateRecording(task, script, { seed: daysAgo + count }).forceN!;
    const signals = forceAlone({
      timesS,
      values: values.map((valueN) => (valueN * (side ? 1.25 : strength)) / 0.9),
    });
    const fields = {
      visitId: visit.id,
      startedAt: visit.startedAt + count,
      label: 'Strength',
      task,
      side,
      acquisition,
    };
    await addTrials([{ fields: { ...fields, purpose: 'strength' }, signals }]);
  }
}
await writeFile(process.argv[2], backUp(undefined));
