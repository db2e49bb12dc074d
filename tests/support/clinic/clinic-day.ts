import { vi } from 'vitest';
import type { Recording, Task } from '../../../src/recording/types';
import type { Trial, Visit } from '../../../src/storage/records';
import { addTrials } from '../../../src/storage/samples';
import { update } from '../../../src/storage/tables';
import { QUICK } from '../../../src/workflow/visit/protocols/built-in-protocols';
import { calibrations } from '../../../src/workflow/visit/results/calibrations';
import { stepsOf } from '../../../src/workflow/visit/protocols/protocol-steps';

// Stores what a visit's screens would, on a clock that moves a minute with each trial. Needs a faked `Date`.

export const passMinutes = (minutes: number) => vi.setSystemTime(Date.now() + 60_000 * minutes);

export async function record(
  visit: Visit,
  purpose: Trial['purpose'],
  recording: Recording,
  task = visit.task,
) {
  const { layout, ...signals } = recording;
  const acquisition = { layout, emgDevice: 'Test', forceDevice: signals.forceN && 'Test', simulated: true };
  const fields = { visitId: visit.id, startedAt: Date.now(), label: purpose, purpose, task, acquisition };
  const [trial] = await addTrials([{ fields, signals }]);
  passMinutes(1);
  return trial;
}

/** A run of prompts whose first effort at each angle is the reference. */
export async function recordRun(
  visit: Visit,
  recordingsOf: (task: Task) => Recording[],
  { anglesDeg = [] as number[], finished = true } = {},
) {
  const data = { protocol: { ...QUICK, anglesDeg }, task: visit.task, nextStep: 0, trialIds: [] };
  const { id } = await calibrations.add(visit.id, data);
  const trials: Trial[] = [];
  const tasks = anglesDeg.map((jointAngleDeg) => ({ ...visit.task, jointAngleDeg }));
  for (const task of tasks.length > 0 ? tasks : [visit.task]) {
    for (const [index, recording] of recordingsOf(task).entries())
      trials.push(await record(visit, index === 0 ? 'reference' : 'ramp', recording, task));
  }
  const nextStep = finished ? stepsOf(data.protocol, data.task).length : 1;
  await update('results', id, { data: { ...data, nextStep, trialIds: idsOf(trials) } });
  return trials;
}

export const idsOf = (rows: { id: string }[]) => rows.map(({ id }) => id);
