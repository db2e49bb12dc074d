import { describe, expect, test } from 'vitest';
import { likelyRateHz, RateMeter } from '../../../src/devices/clock/rate-meter';
import { Timeline } from '../../../src/devices/clock/timeline';
import { DeviceSource } from '../../../src/devices/connection/device-source';
import type { DeviceFrame, StreamFormat } from '../../../src/devices/driver';
import { Rig } from '../../../src/devices/connection/rig';
import { seededRandom, type Random } from '../../../src/recording/random';
import { progressorRecords } from './encoders';
import { setUp, text } from './support';

/** When a link delivers, and up to when: bursts up to 120 ms apart, late by up to 40 ms, with rare stalls. */
function* bursts(random: Random, untilS: number) {
  for (let sentS = 0, arrivalS = 0; sentS < untilS;) {
    sentS += 0.008 + 0.11 * random.uniform() ** 2;
    const stallS = random.below(400) === 0 ? 0.4 : 0;
    arrivalS = Math.max(arrivalS, sentS + 0.002 + 0.04 * random.uniform() ** 2 + stallS);
    yield { sentS, arrivalS };
  }
}

test.each([1.005, 0.995])(
  'force stays within 20 ms of EMG for 30 minutes, at a clock ratio of %f',
  (ratio) => {
    const [MINUTES, EMG_HZ, FORCE_HZ] = [30, 200, 80];
    const [random, rig] = [seededRandom(7), new Rig()];
    const [emg, force] = [setUp('text-serial', { rateHz: EMG_HZ }), setUp('tindeq')];
    rig.attach('emg', new DeviceSource(emg.driver, emg.settings));
    rig.attach('force', new DeviceSource(force.driver, force.settings));
    // Neither clock agrees with the host's, and the Progressor's wraps on the way.
    const emgPace = 0.999;
    const forcePace = emgPace * ratio;
    const deliveries = (['emg', 'force'] as const)
      .flatMap((role) => [...bursts(random, 60 * MINUTES)].map((burst) => ({ role, ...burst })))
      .sort((a, b) => a.arrivalS - b.arrivalS);

    const sent = { emg: 0, force: 0 };
    let [worstS, aligned] = [0, 0];
    rig.emg!.read(0, { bytes: text('\n') });
    for (const { role, sentS, arrivalS } of deliveries) {
      const due = Math.floor(sentS * (role === 'emg' ? emgPace * EMG_HZ : forcePace * FORCE_HZ)) + 1;
      const indexes = Array.from({ length: due - sent[role] }, () => sent[role]++);
      // Each reading carries, as its weight, the time on the EMG's clock at which it was truly made.
      const record = (i: number): [number, number] => [
        i / FORCE_HZ / ratio,
        (4e9 + (i * 1e6) / FORCE_HZ) % 2 ** 32,
      ];
      const bytes =
        role === 'emg' ? text('1\n'.repeat(indexes.length)) : progressorRecords(indexes.map(record));
      const read = rig[role]!.read(5000 + arrivalS, { bytes });
      const forceN = read && rig.combine(role, read)?.forceN;
      forceN?.timesS.forEach((timeS, i) => {
        aligned++;
        if (timeS > 1) worstS = Math.max(worstS, Math.abs(timeS - forceN.values[i] / 9.80665));
      });
    }
    console.info(`Worst misalignment at ${ratio}: ${(1000 * worstS).toFixed(1)} ms`);
    expect(aligned).toBeGreaterThan(0.999 * sent.force);
    expect(worstS).toBeLessThan(0.02);
    expect((rig.emg as DeviceSource).health).toMatchObject({ lost: 0, unfit: undefined });
  },
);

describe('a silence', () => {
  /** Ten frames every 10 ms, each holding its true index. `arrival` delays or drops a packet. */
  function timed(
    format: Partial<StreamFormat>,
    arrival: (sentS: number) => number | undefined,
    brokenAtS?: number,
  ) {
    const timeline = new Timeline({ columns: [], rateHz: 1000, ...format });
    let last = -1;
    const frames = Array.from({ length: 600 }, (_, packet) => {
      const interrupted = packet / 100 === brokenAtS ? timeline.interrupt() : [];
      const nowS = arrival(packet / 100);
      if (nowS === undefined) return interrupted;
      const made = Array.from({ length: 10 }, (_, i): DeviceFrame => {
        const index = 10 * packet + i;
        const lost = (index - last - 1) % (format.counterPeriod ?? 1);
        last = index;
        return { values: [index], lost };
      });
      return [...interrupted, ...timeline.push(made, nowS)];
    }).flat();
    const worstMs = Math.max(...frames.map(({ timeS, values }) => Math.abs(1000 * timeS - values[0])));
    return { count: frames.length, lost: timeline.lost, worstMs: Math.round(worstMs) };
  }
  const without = (fromS: number, toS: number) => (sentS: number) =>
    sentS >= fromS && sentS < toS ? undefined : sentS;

  test('that a backlog fills is no gap, even when it takes most of a second to catch up', () => {
    const backlog = (sentS: number) => (sentS < 3 ? sentS : Math.max(sentS, 3.8 + (sentS - 3) / 2));
    expect(timed({}, backlog)).toEqual({ count: 6000, lost: 0, worstMs: 0 });
  });

  test('that nothing fills is a gap of its length, with no counter at all', () => {
    expect(timed({}, without(3, 3.7))).toEqual({ count: 5300, lost: 700, worstMs: 0 });
  });

  test.each([16, 256])('longer than a counter of %i can count is sized by the clock', (counterPeriod) => {
    const jittered = (sentS: number) => without(3, 4.23)(sentS) && sentS + (sentS > 4 ? 0.004 : 0);
    expect(timed({ counterPeriod }, jittered)).toEqual({ count: 4770, lost: 1230, worstMs: 0 });
  });

  test('after a known break is a gap, however short', () => {
    expect(timed({}, without(3, 3.03), 3)).toEqual({ count: 5970, lost: 30, worstMs: 0 });
  });
});

test('the measured rate is that of the stream, and one dropout does not move it', () => {
  const meter = new RateMeter();
  for (let tick = 0; tick < 800; tick++) if (tick < 500 || tick > 590) meter.add(5, tick / 100);
  expect(meter.rateHz).toBeCloseTo(500, 0);
  expect([993, 256.2].map(likelyRateHz)).toEqual([1000, 256]);
});

test('a page that stalls again and again, and then takes its backlog, measures the true rate', () => {
  const [meter, random] = [new RateMeter(), seededRandom(2)];
  const measured = new Set<number | undefined>();
  for (let [tick, busyUntilS] = [0, 0]; tick < 3000; tick++) {
    const sentS = tick / 50;
    if (sentS > busyUntilS + 0.05 && random.below(15) === 0)
      busyUntilS = sentS + 0.2 + 0.5 * random.uniform();
    busyUntilS += 0.001;
    meter.add(20, Math.max(sentS, busyUntilS));
    measured.add(meter.rateHz && likelyRateHz(meter.rateHz));
  }
  expect([...measured]).toEqual([undefined, 1000]);
});
