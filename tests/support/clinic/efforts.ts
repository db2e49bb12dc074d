import { forceAlone } from '../../../src/recording/force-alone';
import type { Task } from '../../../src/recording/types';
import type { Subject, Trial, Visit } from '../../../src/storage/records';
import { addTrials } from '../../../src/storage/samples';
import { add } from '../../../src/storage/tables';

export const KNEE: Task = { region: 'knee', kind: 'extension', jointAngleDeg: 90 };
export const march = (day: number) => new Date(2024, 2, day, 10).getTime();

export const visitOn = (subject: Subject, day: number) =>
  add('visits', { subjectId: subject.id, startedAt: march(day), side: subject.side, task: KNEE, notes: '' });

/** A peak that is held from 1 s to 3 s, or the force at each time. */
type Effort = number | ((timeS: number) => number);
export const held = (peakN: number) => (timeS: number) => (timeS >= 1 && timeS < 3 ? peakN : 0);

let count = 0;
/** Stores efforts of four seconds against a sensor with no EMG. */
export function push(visit: Visit, efforts: Effort[], fields: Partial<Trial> = {}, rateHz = 100) {
  const timesS = Float64Array.from({ length: 4 * rateHz }, (_, i) => i / rateHz);
  const acquisition = {
    layout: { rateHz, channels: [] },
    emgDevice: '',
    forceDevice: 'Test',
    simulated: false,
  };
  return addTrials(
    efforts.map((effort) => ({
      fields: {
        visitId: visit.id,
        startedAt: visit.startedAt + ++count,
        label: 'Effort',
        purpose: 'strength',
        task: KNEE,
        acquisition,
        ...fields,
      },
      signals: forceAlone({
        timesS,
        values: Float32Array.from(timesS, typeof effort === 'number' ? held(effort) : effort),
      }),
    })),
  );
}
