import { afterEach, expect, test } from 'vitest';
import { BODY, movementsOf, musclesFor, usualTask } from '../../../src/recording/body';
import { sameTask, taskLabel } from '../../../src/recording/task';
import { REGIONS } from '../../../src/recording/types';
import {
  force,
  forceSpan,
  forceWithMargin,
  inNewtons,
  torque,
  wristLoad,
} from '../../../src/ui/format/force';
import { tell } from '../../../src/ui/format/translate';
import { SITES } from '../../../src/ui/views/connect/placement/sites';
import { parseLoads, takeWords } from '../../../src/workflow/activities/wrist/loads';
import { wristAngleText } from '../../../src/workflow/activities/wrist/protocol';
import { columnsIn } from '../../../src/workflow/summaries/comparison/columns';
import { QUICK } from '../../../src/workflow/visit/protocols/built-in-protocols';
import { stepsOf } from '../../../src/workflow/visit/protocols/protocol-steps';
import { app } from '../../support/app';

afterEach(() => (app.forceUnit.current = 'N'));

test('digits suit the size', () => {
  expect(forceWithMargin(3.2, 0.6)).toBe('3.2 ± 0.6 N');
  expect([219.4, 12.34, 0.123, -0.001, undefined, NaN].map((valueN) => force(valueN))).toEqual([
    '219 N',
    '12.3 N',
    '0.12 N',
    '0.00 N',
    '–',
    '–',
  ]);
  expect([forceSpan(2.6, 3.8), forceSpan(180.2, 240.7)]).toEqual(['2.6 to 3.8 N', '180 to 241 N']);
});

test('kgf and lbf convert what is shown and what is typed', () => {
  app.forceUnit.current = 'kgf';
  expect([force(196.133), forceWithMargin(3.2, 0.6), torque(70)]).toEqual([
    '20.0 kgf',
    '0.33 ± 0.06 kgf',
    '7.14 kgf·m',
  ]);
  expect(inNewtons(20)).toBeCloseTo(196.133);
  app.forceUnit.current = 'lbf';
  expect([force(100), torque(70)]).toEqual(['22.5 lbf', '51.6 lbf·ft']); // 70 ÷ 1.35582
});

test('the comparison of models converts its errors, and its squared error twice', () => {
  const scores = {
    mseN2: 9.80665 ** 2,
    rmsErrorN: 9.80665,
    meanAbsoluteErrorN: 9.80665,
    meanWidthN: 9.80665,
  };
  const inKgf = columnsIn('kgf').filter(({ head }) => head.includes('kgf'));
  expect(inKgf.map(({ value }) => value({ scores } as never))).toEqual([1, 1, 1, 1]);
});

test('the wrist’s loads are shown, asked for and typed in the chosen unit, and stay what they were', () => {
  app.forceUnit.current = 'kgf';
  expect([wristLoad(10), wristLoad(15), tell(takeWords(20, 'kgf'))]).toEqual([
    '1 kgf',
    '1.5 kgf',
    'Take the 2 kg weight',
  ]);
  expect(parseLoads('0, 1, 2.5', 'kgf', [0, 10])).toEqual([0, 10, 24.5]);
  expect(() => parseLoads('20', 'kgf', [])).toThrow('0 to 10.2 kgf');
  app.forceUnit.current = 'lbf';
  expect(parseLoads('5', 'lbf', []).map((loadN) => tell(takeWords(loadN, 'lbf')))).toEqual([
    'Take the 5 lbf weight (2.3 kg)',
  ]);
});

test('a task stored without a region keeps its name, and is not taken for any region’s', () => {
  const stored = { kind: 'flexion', jointAngleDeg: 90 } as const;
  expect([stored, usualTask('knee'), usualTask('wrist')].map(taskLabel)).toEqual([
    'Flexion at 90°',
    'Knee extension at 90°',
    'Grip',
  ]);
  expect(sameTask(stored, usualTask('elbow'))).toBe(false);
  expect([90, 60, 130].map((angleDeg) => wristAngleText(angleDeg))).toEqual([
    '0°',
    '30° flexion',
    '40° extension',
  ]);
});

test.each(REGIONS)('the %s has a site for each muscle, and words of its own for each movement', (region) => {
  const leg = ['hip', 'knee', 'ankle'].includes(region);
  for (const muscle of musclesFor({ region, kind: 'custom' }))
    expect(SITES[muscle].figure === 'leg').toBe(leg);
  const said = movementsOf(region).map((kind) =>
    stepsOf(QUICK, { region, kind })
      .map(({ instruction }) => tell(instruction))
      .join(),
  );
  expect(new Set(said).size).toBe(BODY[region].movements.length + 1);
  expect(said.join()).not.toMatch(leg ? /\b(arm|hand|handle|palm)\b/ : /\b(leg|foot)\b/);
});
