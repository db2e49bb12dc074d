import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/recording/random';
import { matFile } from '../../support/files/binary';
import { outline, read } from '../../support/files/reading';
import { delimited, sampleColumns } from '../../support/files/signals';

const [a, , f] = sampleColumns(1500).map(({ values }) => values);
const table = (header: string, timeOf: (i: number) => unknown, values = a) =>
  read(`${header}\n${delimited(values.map((value, i) => [timeOf(i), value]))}`);

describe('a time column’s unit', () => {
  it.each([
    ['a.acq\n0.5 msec/sample\n1 channels\nEMG\nmV\nmin,CH1', 1 / 60, ''],
    ['a.acq\n0.5 msec/sample\n1 channels\nEMG\nmV\nhrs,CH1', 1 / 3600, ''],
    ['a.acq\n0.5 msec/sample\n1 channels\nEMG\nmV\nmilliSec,CH1', 1000, ''],
    ['Time (h),EMG', 1 / 3600, ''],
    ['Time (min),EMG', 1 / 60, ''],
    ['Time unit: min\nTime,EMG', 1 / 60, ''],
    ['Sample rate: 2000 Hz\nTime,EMG', 1 / 60, ''],
    ['Time,EMG', 1 / 60, 'read as minutes'],
    ['Sample rate: 2000 Hz\nTime (s),EMG', 1000, 'they are milliseconds'],
    ['Sample rate: 2000 Hz\nTime (ms),EMG', 1, 'they are seconds'],
  ])('is found under %j', async (header, perSecond, warning) => {
    const contents = await table(header, (i) => ((i / 2000) * perSecond).toPrecision(6));
    expect(outline(contents)).toMatch(/^EMG emg \S* 2000 1500$/);
    expect(contents.warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });
});

describe('a time column that counts the rows', () => {
  const slowWaves = a.map((_, i) => Math.sin(i / 25));
  it.each([
    ['Time (s),EMG', a, '?'],
    ['Time (s),Kanal 1', slowWaves, '?'],
    ['seconds,A0', a.map((value) => 2048 + value), '?'],
    ['Sample rate: 2000 Hz\nTime (s),EMG', a, '2000'],
    ['Sample rate: 2000 Hz\nTime,EMG', a, '2000'],
  ])('gives no rate under %j', async (header, values, rate) => {
    const contents = await table(header, (i) => i + 1, values);
    expect(outline(contents)).toMatch(`  ${rate} 1500`);
    expect(contents.warnings.join()).toContain('only counts the rows');
  });

  it('gives way to the rate beside it in a MATLAB file', async () => {
    expect(outline(await read(matFile({ fs: 2000, time: a.map((_, i) => i), emg: a })))).toBe(
      'emg emg  2000 1500',
    );
  });

  it.each([
    ['Time (s),Force (N)', f, 1],
    ['Time (s),EMG RMS', f, 1],
    ['Time (ms),EMG', a, 1000],
  ])('is believed under %j', async (header, values, rateHz) => {
    const { channels, warnings } = await table(header, (i) => i, values);
    expect([channels[0].rateHz, channels[0].untimed, warnings]).toEqual([rateHz, undefined, []]);
  });
});

describe('samples that no clock times', () => {
  const shortClock = (i: number) => (i < 1000 ? i / 1000 : '');

  it('are named when they are left out', async () => {
    const { channels, warnings } = await table('time_s,emg', shortClock);
    expect(channels[0].values).toHaveLength(1000);
    expect(warnings).toEqual(['500 values of "emg" have no time and were left out.']);
  });

  it('refuse a file whose spoiled clock has only a shorter one beside it', async () => {
    const rows = a.map((value, i) => [`${i / 1000} s`, value, shortClock(i), i < 1000 ? value : '']);
    await expect(read(`time,emg,time,emg\n${delimited(rows)}`)).rejects.toMatchObject({ code: 'bad-cell' });
  });
});

describe('stamps in bursts', () => {
  /** Each packet is stamped within moments of its arrival, which is a little late. */
  function arrivals(rateHz: number, packet: number, jitter = 1) {
    const random = seededRandom(3);
    let stampS = 0;
    return (i: number) =>
      (stampS =
        i % packet
          ? stampS + 1e-4 * (1 + jitter * Math.abs(random.normal()))
          : 1.7e9 + i / rateHz + 0.004 * jitter * Math.abs(random.normal()));
  }

  it.each([
    [250, 120, 1, 6],
    [250, 62, 1, 6],
    [500, 500, 1, 6],
    [200, 100, 1, 3],
    [250, 120, 0, 6],
    [1000, 100, 0, 6],
  ])(
    'give %d Hz in packets of %d (jitter %d, %d decimals), and even times',
    async (rateHz, packet, jitter, decimals) => {
      const stampOf = arrivals(rateHz, packet, jitter);
      const [channel] = (await table('timestamp,emg', (i) => stampOf(i).toFixed(decimals))).channels;
      expect(channel.rateHz / rateHz).toBeCloseTo(1, 2);
      expect((channel.timesS[packet] - channel.timesS[packet - 1]) * rateHz).toBeCloseTo(1, 1);
      expect(channel.rateDoubt).toContain('bursts');
    },
  );

  it('give the exact rate where all of a packet has one stamp', async () => {
    const [{ rateHz }] = (
      await table('timestamp,emg', (i) => (1.7e9 + Math.floor((i + 7) / 40) / 10).toFixed(1))
    ).channels;
    expect(rateHz).toBeCloseTo(400, 2);
  });

  it('take the header’s rate without a question, and keep a real pause', async () => {
    const stampOf = arrivals(250, 100);
    const { channels, warnings } = await table(
      'fs = 250\ntimestamp,emg',
      (i) => stampOf(i) + (i < 700 ? 0 : 30),
    );
    const [{ rateHz, timesS }] = channels;
    expect([rateHz, timesS[700] - timesS[699], warnings]).toEqual([250, expect.closeTo(30, 1), []]);
  });

  it.each([
    ['short trials', (i: number) => i / 1000 + 5 * Math.floor(i / 300)],
    ['lost packets', (i: number) => i / 1000 + 0.02 * Math.floor(i / 45)],
  ])('are not seen in %s', async (_name, timeOf) => {
    const { channels, warnings } = await table('time_s,emg', timeOf);
    expect([channels[0].rateHz, channels[0].timesS[900], warnings]).toEqual([1000, timeOf(900), []]);
  });
});
