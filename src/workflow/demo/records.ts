import { measureEffort } from '../../analysis/outcomes/effort';
import { simulateRecording, type ScriptStep } from '../../devices/simulator/script';
import { maximalForceN } from '../../devices/simulator/muscles';
import { usualTask } from '../../recording/body';
import { forceAlone } from '../../recording/force-alone';
import type { Recording } from '../../recording/types';
import { mean } from '../../signal/statistics';
import { DEMO_SUBJECT_ID, DEMO_VISIT_ID } from '../../storage/demo';
import type { Trial, Visit } from '../../storage/records';
import { addTrials, type NewTrial } from '../../storage/samples';
import { insert, update } from '../../storage/tables';
import { write } from '../../storage/write';
import { QUICK } from '../visit/protocols/built-in-protocols';
import { saveBodyMass, saveLever, savePosture } from '../visit/results/body-measures';
import { calibrations } from '../visit/results/calibrations';
import { holdSegments, rampSegments, RELAX, stepsOf } from '../visit/protocols/protocol-steps';
import { DEFAULT_EXERCISE, exerciseLabel, exercises, type Exercise } from '../visit/results/exercise';
import { exerciseSteps } from '../activities/exercise/steps';
import { recordPain } from '../visit/results/pain';
import { effortS, targetAt, type Segment } from '../visit/protocols/step';

// The script sets only how hard the simulated subject tries. Every figure is measured from the signals.

const TASK = usualTask('elbow');
const DEVICE = 'Simulated subject';
const INJURY = 'A simulated arm, recovering from a repair of the right distal biceps tendon.';
const DAY_MS = 86_400_000;
const TODAY = { daysAgo: 0, strength: 0.85, pain: 1, wobble: 0 };
/** `wobble` is how far the subject strays from an exercise's target, as a share of it. */
const EARLIER = [
  { daysAgo: 42, strength: 0.45, pain: 5, wobble: 0.28 },
  { daysAgo: 28, strength: 0.58, pain: 4, wobble: 0.18 },
  { daysAgo: 14, strength: 0.73, pain: 2, wobble: 0.12 },
];
const LEAD_S = 1;

function simulate(segments: Segment[], scale: number, seed: number): Recording {
  const script = segments.map(({ durationS, share }, at): ScriptStep => ({
    durationS,
    effort: [scale * (segments[at - 1]?.share ?? 0), scale * share],
  }));
  return simulateRecording(TASK, [{ durationS: LEAD_S }, ...script], { seed, fatigue: false });
}

let trialCount = 0;

async function addTrial(
  visit: Visit,
  named: Pick<NewTrial, 'label' | 'purpose' | 'side'>,
  { layout, ...signals }: Recording,
  withEmg = true,
): Promise<Trial> {
  const sensorOnly = !withEmg && signals.forceN && forceAlone(signals.forceN);
  const acquisition = {
    layout: sensorOnly ? { rateHz: 100, channels: [] } : layout,
    emgDevice: sensorOnly ? '' : DEVICE,
    forceDevice: DEVICE,
    simulated: true,
  };
  const fields = {
    ...named,
    visitId: visit.id,
    startedAt: visit.startedAt + ++trialCount,
    task: TASK,
    acquisition,
  };
  return (await addTrials([{ fields, signals: sensorOnly || signals }]))[0];
}

const visitOf = (id: string, daysAgo: number): Visit => ({
  id,
  subjectId: DEMO_SUBJECT_ID,
  startedAt: Date.now() - daysAgo * DAY_MS - 1000,
  side: 'right',
  task: TASK,
  notes: daysAgo === 0 ? INJURY : '',
});

/** The subject, and today's visit with a short calibration. */
export async function addToday(): Promise<Visit> {
  const visit = visitOf(DEMO_VISIT_ID, 0);
  const subject = {
    id: DEMO_SUBJECT_ID,
    code: 'Demo',
    side: visit.side,
    region: TASK.region,
    createdAt: Date.now(),
  };
  await write(['subjects', 'visits'], async (transaction) => {
    await insert(transaction, 'subjects', {
      ...subject,
      notes: INJURY,
    });
    await insert(transaction, 'visits', visit);
  });
  const run = await calibrations.add(visit.id, { protocol: QUICK, task: TASK, nextStep: 0, trialIds: [] });
  const efforts = [
    ['Maximal effort', 'reference', holdSegments(1, 2)],
    ['Ramp to 85%', 'ramp', rampSegments(0.85, 3)],
    ['Hold at 40%', 'hold', holdSegments(0.4, 3)],
    ['Ramp to 70%', 'ramp', rampSegments(0.7, 2)],
  ] as const;
  const trialIds = [];
  for (const [label, purpose, segments] of efforts) {
    // The seed of the live subject, whose muscles these must be.
    trialIds.push((await addTrial(visit, { label, purpose }, simulate(segments, TODAY.strength, 1))).id);
  }
  await update('results', run.id, { data: { ...run.data, trialIds, nextStep: stepsOf(QUICK, TASK).length } });
  return visit;
}

/** Returns the best force of the visit's own side. */
async function addStrengthTest(visit: Visit, strength: number, seed: number): Promise<number> {
  let bestN = 0;
  for (const side of ['right', 'left'] as const) {
    for (const count of [1, 2, 3]) {
      const segments: Segment[] = [0.2, 1.8].map((durationS) => ({
        prompt: 'prompt.hardest',
        durationS,
        share: 1,
      }));
      const recording = simulate([...segments, ...RELAX], side === visit.side ? strength : 1, seed + count);
      const label = `Strength, ${side} side, ${count} of 3`;
      await addTrial(
        visit,
        { label, purpose: 'strength', ...(side !== visit.side && { side }) },
        recording,
        false,
      );
      if (side === visit.side) bestN = Math.max(bestN, measureEffort(recording.forceN).peakN);
    }
  }
  return bestN;
}

/** A hold becomes seconds that lie above and below its target in turn. */
function straying(segment: Segment, wobble: number): Segment[] {
  if (segment.prompt !== 'prompt.hold') return [segment];
  return Array.from({ length: segment.durationS }, (_, at) => ({
    ...segment,
    durationS: 1,
    share: segment.share * (1 + 2 * wobble * (-1) ** at),
  }));
}

async function addExercise(
  visit: Visit,
  exercise: Exercise,
  referenceN: number,
  wobble: number,
  seed: number,
): Promise<void> {
  const steps = exerciseSteps(exercise, TASK);
  const recording = simulate(
    steps.flatMap(({ segments }) => segments).flatMap((segment) => straying(segment, wobble)),
    referenceN / maximalForceN(TASK),
    seed,
  );
  const { timesS = [], values = [] } = recording.forceN ?? {};
  const onTargetShares = steps.map((step, at) => {
    const [startS, buildUpS] = [LEAD_S + at * effortS(step), step.segments[0].durationS];
    const hits = Array.from(timesS).flatMap((timeS, sample) => {
      const atS = timeS - startS;
      if (atS < buildUpS || atS >= buildUpS + exercise.seconds) return [];
      return Number(
        Math.abs(values[sample] / referenceN - targetAt(step, atS)) <= exercise.tolerancePercent / 100,
      );
    });
    return mean(hits);
  });
  const trial = await addTrial(
    visit,
    { label: exerciseLabel(exercise), purpose: 'exercise' },
    recording,
    false,
  );
  const { id } = await exercises.add(visit.id, {
    exercise,
    task: TASK,
    reference: { forceN: referenceN, kind: 'maximal' },
    simulated: true,
    trialId: trial.id,
    onTargetShares,
    scoredBy: 'measured',
  });
  await update('results', id, { createdAt: trial.startedAt });
}

/** The earlier visits and today's strength test. The goal comes last, and so marks a whole demo. */
export async function addHistory(today: Visit): Promise<void> {
  for (const { daysAgo, strength, pain, wobble } of [TODAY, ...EARLIER]) {
    const visit = daysAgo === 0 ? today : visitOf(`${DEMO_VISIT_ID}-${daysAgo}`, daysAgo);
    if (visit !== today)
      await write(['subjects', 'visits'], (transaction) => insert(transaction, 'visits', visit));
    await saveLever(visit, 26);
    await saveBodyMass(visit, 72);
    await savePosture(visit, 'Seated');
    const bestN = await addStrengthTest(visit, strength, daysAgo);
    const { id } = await recordPain(visit.id, { score: pain, moment: 'before' });
    await update('results', id, { createdAt: visit.startedAt });
    if (visit !== today)
      await addExercise(visit, { ...DEFAULT_EXERCISE, repeats: 3 }, bestN, wobble, daysAgo);
  }
  await update('subjects', DEMO_SUBJECT_ID, {
    goals: [{ task: TASK, text: 'Carry the shopping', symmetryPercent: 90 }],
  });
}
