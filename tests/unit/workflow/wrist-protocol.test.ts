import { expect, test } from 'vitest';
import { app } from '../../support/app';
import { assertSound, parseAngles, WRIST_PROTOCOLS } from '../../../src/workflow/activities/wrist/protocol';
import { wristSteps } from '../../../src/workflow/activities/wrist/steps';
import { recordingsOfJoint } from '../../../src/workflow/activities/wrist/wrist';

const { paper, short } = WRIST_PROTOCOLS;

test('each round holds nine angles under three loads, and waits whenever the weight changes', () => {
  const steps = wristSteps(paper, 'N');
  expect(steps).toHaveLength(9 * 3 * paper.rounds);
  expect(steps.slice(0, 9).map(({ pose }) => pose!.angleDeg)).toEqual([
    30, 50, 60, 70, 90, 110, 120, 130, 150,
  ]);
  expect(
    steps
      .slice(0, 28)
      .flatMap(({ setup }) => setup ?? [])
      .map((words) => app.language.tell(words)),
  ).toEqual([
    'Empty your hand',
    'Take the 10 N weight (1 kg)',
    'Take the 20 N weight (2 kg)',
    'Empty your hand',
  ]);
});

test('an interrupted protocol goes on with the holds that are missing, and asks for their weight', () => {
  const poses = wristSteps(short, 'N').map(({ pose }) => pose!);
  const left = wristSteps(short, 'N', poses.slice(0, 8));
  expect(left.map(({ pose }) => pose)).toEqual(poses.slice(8));
  expect(left[0].setup).toMatchObject({ key: 'setup.load', values: { load: 10 } });
  expect(wristSteps(short, 'N', poses)).toEqual([]);
});

test('an edited protocol is read leniently, and refused where it makes no sense', () => {
  // Typed with straight as 0°, and stored as 0.1.0 did, with straight as 90°.
  expect(parseAngles(' 0;-60, −60  +60,')).toEqual([30, 90, 150]);
  for (const text of ['120', '-95', 'ninety', '1e1']) expect(() => parseAngles(text)).toThrow(`“${text}”`);
  expect(() => assertSound({ ...paper, anglesDeg: [90] })).toThrow(/two angles/);
  expect(() => assertSound({ ...paper, loadsN: [] })).toThrow(/no load/);
  expect(() => assertSound({ ...paper, unseenDeg: [50] })).toThrow(/^40° flexion/);
});

test('an angle model is offered the recordings of one joint', () => {
  const trials = [{ region: 'knee' }, {}, { region: 'elbow' }, { region: 'knee', side: 'left' }].map(
    ({ region, side }) => ({ purpose: 'imported', status: 'complete', task: { region }, side }),
  );
  const visit = { side: 'right', task: { region: 'knee' } };
  expect(recordingsOfJoint(visit as never, trials as never)).toEqual(trials.slice(0, 2));
});
