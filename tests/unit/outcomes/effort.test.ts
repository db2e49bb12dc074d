import { describe, expect, test } from 'vitest';
import { judgedTogether, measureEffort } from '../../../src/analysis/outcomes/effort';
import { withoutGlitches } from '../../../src/analysis/outcomes/sensor-faults';
import { seededRandom, type Random } from '../../../src/recording/random';
import type { Series } from '../../../src/recording/types';
import { cut, realEfforts, resampled } from '../../support/real-efforts';
import { sharedDataMissing } from '../../support/shared-data';

/** Nine seconds, as a strength test records. */
function sampled(valueAt: (timeS: number) => number, rateHz = 80, durationS = 9): Series {
  const timesS = Float64Array.from({ length: rateHz * durationS + 1 }, (_, i) => i / rateHz);
  return { timesS, values: Float32Array.from(timesS, valueAt) };
}

/** From 0 to 1 in `riseS` from 3 s on, and back to 0 in 0.4 s from `untilS`. */
const shape = (timeS: number, riseS = 0.4, untilS = 7) =>
  Math.max(0, Math.min(1, (timeS - 3) / riseS, (untilS + 0.4 - timeS) / 0.4));
const push = (timeS: number) => 200 * shape(timeS);
/** Holds one load before the push, and another after it. */
const between = (beforeN: number, afterN: number, peakN = 200) =>
  sampled((timeS) => {
    const restN = timeS < 5 ? beforeN : afterN;
    return restN + (peakN - restN) * shape(timeS);
  });

const changed = ({ timesS, values }: Series, change: (value: number, at: number) => number): Series => ({
  timesS,
  values: values.map(change),
});
function noisy(forceN: Series, sizeN = 0.2) {
  const random = seededRandom(1);
  return changed(forceN, (value) => value + sizeN * random.normal());
}
function holed({ timesS, values }: Series, fromS: number, toS: number): Series {
  const kept = (_: number, at: number) => timesS[at] <= fromS || timesS[at] >= toS;
  return { timesS: timesS.filter(kept), values: values.filter(kept) };
}

/** The rounded peak, or the code of the reason why it does not count. */
function verdict(forceN: Series | undefined, expected?: 1 | -1) {
  const { peakN, problem } = measureEffort(forceN, expected);
  if (problem) expect(problem.message).toMatch(/^[A-Z].+\. [A-Z].+\.$/);
  return problem?.code ?? Math.round(peakN);
}

describe('a sound effort', () => {
  test.each([1, -1])('is its best half second above rest, with the sensor mounted at %i', (direction) => {
    expect(measureEffort(sampled((timeS) => direction * (5 + push(timeS)), 100))).toEqual({
      peakN: expect.closeTo(200, 3),
      riseNPerS: expect.closeTo(500, 2), // 100 N in 0.2 s
      direction,
      rateHz: 100,
    });
  });

  test('has no rate of force development on a slow sensor, and no peak on a slower one', () => {
    expect(measureEffort(sampled(push, 10))).toEqual({ peakN: 200, direction: 1, rateHz: 10 });
    expect(measureEffort(sampled(push, 48)).riseNPerS).toBeGreaterThan(400);
    expect([4, 3].map((rateHz) => verdict(sampled(push, rateHz)))).toEqual([200, 'too-slow']);
  });

  test.each([10, 80, 1000])('counts however weak, slow or trembling, at %i Hz', (rateHz) => {
    const tremble = (timeS: number) => Math.sin(2 * Math.PI * 4 * timeS);
    const efforts: [number, (timeS: number) => number][] = [
      [3, (timeS) => 3 * shape(timeS)],
      [38, (timeS) => 40 * shape(timeS, 4)],
      // It never lets go.
      [40, (timeS) => 40 * shape(timeS, 3, 20)],
      [40, (timeS) => 40 * shape(timeS) * (1 + 0.25 * tremble(timeS))],
      [40, (timeS) => 40 * shape(timeS) + 3 * tremble(timeS)],
    ];
    for (const [peakN, effort] of efforts) {
      const measured = measureEffort(noisy(sampled(effort, rateHz), 0.05));
      expect(measured.problem).toBeUndefined();
      expect(Math.abs(measured.peakN / peakN - 1)).toBeLessThan(0.08);
    }
  });

  test('counts on a sensor that reads in whole newtons', () => {
    expect(verdict(changed(noisy(sampled((timeS) => 20 * shape(timeS))), Math.round))).toBe(20);
  });

  test('needs no more than a moment’s rest at either end', () => {
    expect(verdict(cut(sampled(push), 2.9))).toBe(200);
    expect(verdict(cut(between(63, 0), 0, 7.55))).toBe(200);
  });
});

describe('the baseline', () => {
  test.each([
    ['a lean through the countdown', 63, 0, 200],
    ['a slow release', 0, 63, 200],
    ['a pull before the push', -40, 0, 200],
    ['the limb’s weight against the push', -35, -34, 235],
    ['a touch of 3%', 6, 6, 194],
    ['a lean that stays', 63, 63, 'loaded-baseline'],
    ['a lean of 4% that stays', 8, 8, 'loaded-baseline'],
    ['a zero taken under a lean', 0, -63, 'loaded-baseline'],
    ['a counterweight that shifts', -40, -20, 'loaded-baseline'],
    ['a push from before the countdown', 200, 0, 'early-start'],
    ['a start at over half the peak', 110, 0, 'early-start'],
  ])('with %s', (_, beforeN, afterN, expected) => {
    expect(verdict(between(beforeN, afterN))).toBe(expected);
  });

  test('may bear a relaxed hand, unless the effort is hardly more', () => {
    const verdicts = [between(5, 5, 50), between(6, 6, 50), between(4, 4, 20), between(2, 2, 8)].map(
      (forceN) => verdict(forceN),
    );
    expect(verdicts).toEqual([45, 'loaded-baseline', 'loaded-baseline', 6]);
  });

  test('is not a few newtons that linger after an early start', () => {
    expect(
      [between(20, 4, 50), between(20, 1, 50), between(4, 20, 50)].map((forceN) => verdict(forceN)),
    ).toEqual(['loaded-baseline', 49, 46]);
  });

  test('never reverses an early push, even with the zero taken under it', () => {
    expect(measureEffort(between(200, 0))).toMatchObject({ direction: 1, peakN: 200 });
    expect(verdict(changed(between(200, 0), (value) => value - 200))).toBe('not-held');
  });
});

describe('a faulty recording', () => {
  test.each([10, 80, 1000])('loses up to three wild readings in a row, at %i Hz', (rateHz) => {
    const sound = sampled(push, rateHz);
    for (const [count, wildN] of [
      [1, 5300],
      [1, 260],
      [1, -37],
      [2, 300],
      [3, 660],
    ]) {
      const wild = changed(sound, (value, at) =>
        at >= 5 * rateHz && at < 5 * rateHz + count ? wildN : value,
      );
      expect(measureEffort(wild)).toEqual(measureEffort(sound));
    }
  });

  test('loses a wild first or last reading, and keeps a sensor’s own noise', () => {
    const sound = noisy(sampled(() => 0));
    expect(withoutGlitches(sound)).toEqual(sound);
    const flat = sampled(() => 0);
    expect(withoutGlitches(changed(flat, (_, at) => (at % 720 === 0 ? 900 : 0)))).toEqual(flat);
  });

  test('does not count if a wild reading may hide the peak', () => {
    const brief = sampled((timeS) => 200 * Math.exp(-(((timeS - 5) / 0.35) ** 2)), 10);
    expect(verdict(brief)).toBeGreaterThan(150);
    const wildAt = (place: number) => verdict(changed(brief, (value, at) => (at === place ? 5300 : value)));
    expect([wildAt(50), wildAt(45)]).toEqual(['force-glitch', verdict(brief)]);
  });

  test('does not count if it is clipped, with a wild reading or without', () => {
    const clipped = changed(noisy(sampled(push)), (value) => Math.min(150, value));
    expect([verdict(clipped), verdict(changed(clipped, (value, at) => (at === 400 ? 5300 : value)))]).toEqual(
      ['force-clipped', 'force-clipped'],
    );
    const smooth = sampled((timeS) => 200 * Math.sin((Math.PI / 2) * shape(timeS)) ** 2, 2000);
    expect([verdict(smooth), verdict(changed(smooth, (value) => Math.round(100 * value) / 100))]).toEqual([
      200, 200,
    ]);
  });

  test('is clipped on a slow sensor that flickers by one step at rest', () => {
    const flickering = sampled((timeS) => Math.min(150, push(timeS)), 10);
    expect(verdict(changed(flickering, (value, at) => value || 0.1 * (at % 2)))).toBe('force-clipped');
  });

  test('is clipped by a quarter of a second at one value, or by longer on a coarse sensor', () => {
    const flatFor = (forS: number, stepN: number) =>
      verdict(
        changed(
          noisy(
            sampled((timeS) => 95 * shape(timeS)),
            1,
          ),
          (value, at) => (at >= 300 && at < 300 + 80 * forS ? 100 : stepN * Math.round(value / stepN)),
        ),
      );
    expect(
      [flatFor(0.2, 0.01), flatFor(0.3, 0.01), flatFor(1.4, 1), flatFor(1.6, 1)].map(
        (found) => found === 'force-clipped',
      ),
    ).toEqual([false, true, false, true]);
  });

  test('does not count with a gap in the effort, but does with one at rest', () => {
    const gaps = [
      [4, 4.3],
      [2, 4],
      [6, 8],
      [4, 4.2],
      [1, 2],
    ];
    expect(gaps.map(([fromS, toS]) => verdict(holed(sampled(push), fromS, toS)))).toEqual([
      'force-lost',
      'force-lost',
      'force-lost',
      200,
      200,
    ]);
  });

  test('gives a reason, and no peak, where there is next to nothing', () => {
    for (const forceN of [undefined, sampled(push, 80, 0.25), cut(sampled(push), 20)])
      expect(measureEffort(forceN)).toMatchObject({ peakN: 0, problem: { code: 'force-lost' } });
    expect(
      [sampled(() => 90), between(0, 0, 1.5), between(1.5, 1.5, 3)].map((forceN) => verdict(forceN)),
    ).toEqual(Array(3).fill('no-effort'));
  });

  test('takes neither a jerk nor a late start for an effort', () => {
    expect(verdict(sampled((timeS) => (timeS > 4 && timeS < 4.3 ? 200 : 0)))).toBe('not-held');
    expect(verdict(cut(sampled(push), 0, 4.5))).toBe('not-held');
  });
});

describe('the direction', () => {
  const effort = (peakN: number) => measureEffort(between(0, 0, peakN));
  const codes = (...peaksN: number[]) =>
    judgedTogether(peaksN.map(effort)).map(({ problem }) => problem?.code);
  const [sound, wrong] = [undefined, 'wrong-direction'];

  test('must be the expected one', () => {
    expect([verdict(sampled(push), 1), verdict(sampled(push), -1)]).toEqual([200, wrong]);
  });

  test('is that of most sound efforts, or else of the first', () => {
    expect(codes(150, 150, -180)).toEqual([sound, sound, wrong]);
    expect(codes(-180, 150, 150)).toEqual([wrong, sound, sound]);
    expect(codes(1, -1, -180, 150)).toEqual(['no-effort', 'no-effort', sound, wrong]);
  });
});

describe.skipIf(sharedDataMissing)('real efforts', () => {
  const efforts = sharedDataMissing ? [] : realEfforts();

  test('all count, but for a weak grip that rests at 6 N, a ninth of its peak', () => {
    expect(efforts).toHaveLength(286);
    expect(efforts.filter(({ forceN }) => measureEffort(forceN).problem).map(({ name }) => name)).toEqual([
      'grip/2024-s04-site3-trial2.csv 4',
    ]);
  });

  /** A lean of up to 5 N cannot be told from the weight of a relaxed hand. */
  const allowedN = (mishap: string, peakN: number) => Math.max(0.04 * peakN, mishap === 'a lean' ? 5 : 0);
  /** On a slow sensor, a false reading near the true force looks like a waver. */
  const KNOWN_MISSES = { 'glitches 10': ['grip/2024-s04-site4-trial2.csv 4'] };
  const onsetOf = ({ timesS, values }: Series, peakN: number) =>
    timesS[values.findIndex((value) => value > peakN / 2)];
  const mishaps: Record<string, (forceN: Series, peakN: number, random: Random) => Series> = {
    // An HX711 that reads 2ⁿ − 1 in up to 5% of its samples.
    glitches(forceN, _, random) {
      const share = 0.05 * random.uniform();
      return changed(forceN, (value) =>
        random.uniform() < share ? (2 ** (12 + random.below(12)) - 60_001) / 1600 : value,
      );
    },
    'an early start': (forceN, peakN, random) =>
      cut(forceN, onsetOf(forceN, peakN) - 1 + 3 * random.uniform()),
    'a lean'(forceN, peakN, random) {
      const [leanN, untilS] = [0.9 * peakN * random.uniform(), onsetOf(forceN, peakN) + 0.3];
      return changed(forceN, (value, at) => (forceN.timesS[at] < untilS ? Math.max(value, leanN) : value));
    },
  };

  test.each(Object.keys(mishaps).flatMap((name) => [10, 80].map((rateHz) => [name, rateHz] as const)))(
    'with %s at %i Hz, the peak is within 4 in 100, or does not count',
    (mishap, rateHz) => {
      const random = seededRandom(1);
      const errors = [...efforts, ...efforts, ...efforts].flatMap(({ name, forceN: whole }) => {
        const forceN = resampled(whole, rateHz);
        const { peakN } = measureEffort(forceN);
        const found = measureEffort(mishaps[mishap](forceN, peakN, random));
        return found.problem
          ? []
          : { name, excessN: Math.abs(found.direction * found.peakN - peakN) - allowedN(mishap, peakN) };
      });
      expect(errors.length).toBeGreaterThan(50);
      expect(errors.filter(({ excessN }) => excessN > 0).map(({ name }) => name)).toEqual(
        KNOWN_MISSES[`${mishap} ${rateHz}`] ?? [],
      );
    },
  );
});
