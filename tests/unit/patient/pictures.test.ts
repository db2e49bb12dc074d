import { expect, test } from 'vitest';
import { simulateRecording } from '../../../src/devices/simulator/script';
import { BODY } from '../../../src/recording/body';
import { sliceSignals } from '../../../src/recording/signals';
import { REGIONS } from '../../../src/recording/types';
import { EmgStrip } from '../../../src/ui/charts/emg-strip';
import { postureOf, weightPostureOf } from '../../../src/ui/prompts/pictures/postures';
import { activityPitches, pitchesOf } from '../../../src/ui/prompts/sound/force-tone';
import { activityOf } from '../../../src/workflow/activities/activation/activation';

test.each(['mV', 'counts'])('resting EMG in %s stays small, and a contraction fills its row', (unit) => {
  const recording = simulateRecording({ kind: 'flexion' }, [{ durationS: 3 }, { durationS: 2, effort: 0.6 }]);
  const strip = new EmgStrip({
    ...recording.layout,
    channels: recording.layout.channels.map((each) => ({ ...each, unit })),
  });
  const filled = [];
  for (let tenth = 0; tenth < 50; tenth++) {
    strip.push(sliceSignals(recording, tenth / 10, (tenth + 1) / 10).emg);
    filled.push(strip.rows[0].peak / strip.fullScale);
  }
  expect(Math.max(...filled.slice(0, 30))).toBeLessThan(0.2);
  expect(filled.at(-1)).toBeGreaterThan(0.6);
});

test.each(REGIONS)('opposite movements of the %s turn opposite ways', (region) => {
  const turnOf = (kind: string) => postureOf({ region, kind } as never).limb!.turn;
  const pairs = [
    ['flexion', 'extension'],
    ['abduction', 'adduction'],
    ['pronation', 'supination'],
    ['external-rotation', 'internal-rotation'],
    ['dorsiflexion', 'plantarflexion'],
  ].filter(([kind]) => BODY[region].movements.includes(kind as never));
  expect(new Set(pairs.map(([one, other]) => turnOf(one) * turnOf(other)))).toEqual(new Set([-1]));
});

test.each(REGIONS)('a weight at the %s is drawn on a level limb that lifts it', (region) => {
  for (const kind of BODY[region].movements)
    for (const jointAngleDeg of [0, 45, 90])
      expect(weightPostureOf({ region, kind, jointAngleDeg }).limb).toMatchObject({ angleDeg: 0, turn: -1 });
});

test('the tone rises with force, meets the target’s, and is silent with no force', () => {
  const guidance = { referenceN: 100, toleranceN: 5, topN: 100, targetN: 50 };
  const [below, above] = [20, 80].map((forceN) => pitchesOf({ ...guidance, forceN }));
  expect(below.effortHz).toBeLessThan(below.targetHz!);
  expect(above.effortHz).toBeGreaterThan(above.targetHz!);
  expect(pitchesOf({ ...guidance, forceN: 50, advice: 'met' })).toEqual({ effortHz: below.targetHz });
  expect(pitchesOf(guidance)).toEqual({});
});

test('in activation feedback the tone follows the first muscle, and its line sounds until both are on target', () => {
  const plan = { aim: 'both', abovePercent: 40, belowPercent: 15 } as never;
  const heard = (...shares: number[]) => activityPitches(activityOf(plan, shares));
  expect(heard(0.2, 0).effortHz).toBeLessThan(heard(0.2, 0).targetHz!);
  expect(heard(0.6, 0.3).effortHz).toBeGreaterThan(heard(0.6, 0.3).targetHz!);
  expect(heard(0.6, 0.1)).toEqual({ effortHz: heard(0.6, 0.3).effortHz });
});
