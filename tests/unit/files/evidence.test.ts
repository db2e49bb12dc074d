import { describe, expect, it } from 'vitest';
import { dateIn } from '../../../src/files/names/dates';
import { unitInName } from '../../../src/files/names/units';
import { withRate } from '../../../src/files/import/given-rate';
import { readRecording } from '../../../src/files/import/read-recording';
import { read } from '../../support/files/reading';
import { delimited, sampleColumns, utf8 } from '../../support/files/signals';

const [a, b, f] = sampleColumns(600).map(({ values }) => values);
const SIGNALS = {
  a,
  b,
  f,
  steps: a.map((_, i) => i >> 8),
  clock: a.map((_, i) => i / 1000),
  held: a.map((_, i) => a[Math.floor(i / 14)]),
  stairs: f.map((_, i) => f[i - (i % 20)]),
  coarse: b.map(Math.sign),
  idle: b.map((value) => value / 1e4),
};
const rows = (...columns: number[][]) => a.map((_, i) => columns.map((values) => values[i]));

describe('a channel’s role', () => {
  it.each([
    ['Muscle Activity (mV)|Force mag (N)', 'a f', 'emg force'],
    ['EMG activity|Muscle force', 'a f', 'emg force'],
    ['Resp muscle EMG|Trigger finger force (N)', 'a f', 'emg force'],
    ['EMG temp left|Grip unit 1', 'a f', 'emg force'],
    ['Add mag|Biceps grip (mV)|Flexor (N)', 'a b f', 'emg emg force'],
    ['EMG (ECG removed)|Force target (N)|EMG trigger', 'a f steps', 'emg other other'],
    ['EMG|EMG 1 ACC X|Mag X|ECG|Biceps length (mm)', 'a b b b f', 'emg other other other other'],
    ['Activity (mV)|Knee moment (Nm)|Mx (Nm)', 'a f f', 'emg torque other'],
    ['EMG|LoadCell (Nm)|Torque|Torque (N)', 'a f f f', 'emg torque torque torque'],
    ['R_BF|R_XY|Sartor|Level', 'a b b f', 'emg emg emg other'],
    ['Biceps (mV)|Site 2 (mV)|Aux (V)|Ch 4 (mV)', 'a b b idle', 'emg emg other other'],
    ['VL|GL|Position', 'f f f', 'emg emg other'],
    ['EMG|Grip ID|Load cell temp (°C)', 'a f f', 'emg other other'],
    ['emg_a|jitter', 'a b', 'emg other'],
    ['EMG|EMG x', 'a clock', 'emg other'],
    ['channel1|channel2', 'held stairs', 'emg force'],
    ['EMG (V)|Triggerpulse (V)|Syncin (V)|Footswitch (V)', 'a b b b', 'emg other other other'],
    ['f1_x|f1_y|f1_z|p1_x|p1_y|p1_z|m1_x', 'f f f a b a b', 'force force force other other other other'],
    ['f2_3|p2_1|p2_2|p2_3', 'f a b a', 'force other other other'],
    ['ground_force_vy|ground_force_px', 'f a', 'force other'],
    ['EMG (V)|Stimtrig (V)|TTLin (V)|Stim (V)', 'a b b b', 'emg other other other'],
    ['FP1_Fz|FP1_Px|COPx|COPy', 'f a b a', 'force other other other'],
    ['A0|X|Y|Z', 'a b b b', 'emg other other other'],
  ])('in %s', async (names, signals, roles) => {
    const columns = signals.split(' ').map((signal) => SIGNALS[signal]);
    const { channels } = await read(
      delimited([['Time (s)', ...names.split('|')], ...rows(SIGNALS.clock, ...columns)]),
    );
    expect(channels.map(({ role }) => role).join(' ')).toBe(roles);
  });

  it.each([
    ['emg_a|spare', 'a b', ['spare']],
    ['EMG|Activity|Biceps sync|Biceps acc x|ECG', 'a b b b b', ['Activity', 'Biceps sync']],
    ['ch1|ch2', 'a coarse', ['ch2']],
    ['RREF|RVAL|RVAM|RBIF|RMEH', 'f f f f f', ['RREF', 'RVAL', 'RVAM', 'RBIF', 'RMEH']],
    ['EMG|Site 2 (%MVC)|Trigger|Length (mm)', 'a f steps f', ['Site 2 (%MVC)']],
  ])('is never left unused without a word where it may be EMG: %s', async (names, signals, unused) => {
    const columns = signals.split(' ').map((signal) => SIGNALS[signal]);
    const { warnings } = await read(delimited([names.split('|'), ...rows(...columns)]));
    expect(warnings).toEqual([expect.stringContaining(`may be EMG: "${unused.join('", "')}".`)]);
  });

  it.each([
    ['filtEMG_2.mot', 'f f', 'emg emg'],
    ['EMG and force', 'f f', 'other other'],
    ['EMG recording', 'a f', 'emg other'],
  ])('may come from the title %j', async (title, signals, roles) => {
    const columns = signals.split(' ').map((signal) => SIGNALS[signal]);
    const { channels } = await read(
      `${title}\nendheader\n${delimited([['LMEH', 'LBIF'], ...rows(...columns)])}`,
    );
    expect(channels.map(({ role }) => role).join(' ')).toBe(roles);
  });

  it('is that of the sensor that OpenSignals declares', async () => {
    const [label, sensor] = [
      ['CH1', 'CH2', 'CH3'],
      ['XYZ', 'RAW', 'LUXBIT'],
    ];
    const hub = { 'sampling rate': 1000, column: label, label, sensor };
    const header = `# OpenSignals Text File Format\n# ${JSON.stringify({ hub })}\n# EndOfHeader\n`;
    const { channels } = await read(header + delimited(rows(a, b, a), '\t'));
    expect(channels.map(({ role }) => role)).toEqual(['other', 'emg', 'other']);
  });
});

describe('a unit of several words', () => {
  it.each(
    Object.entries({
      'ft-lb': [
        'Torque_ft-lb',
        'Torque ft lbs',
        'torque_ft_lbf',
        'Torque (lb·ft)',
        'TorqueFtLb',
        'Torque [FT-LBS]',
        'T_ftlb',
        'Torque lbf.ft',
        'Torque (foot-pounds)',
      ],
      'in-lb': ['Torque_in-lb', 'Torque in lbs', 'Torque (lbf*in)'],
      Nm: ['Torque_N-m', 'torque_N_m', 'Torque N.m', 'TorqueNm', 'Moment [N·m]'],
      Ncm: ['Torque N-cm'],
      'kg-m': ['Torque_kgf-m', 'Torque m-kg'],
      'N/kg': ['Force_N/kg', 'force_N_kg', 'force_N_per_kg', 'Force (N/kg)'],
      'Nm/kg': ['Torque_Nm/kg', 'torque_Nm_kg', 'Torque N-m/kg'],
      'N/s': ['RFD_N/s', 'rfd_N_s'],
      'deg/s': ['Velocity deg/s', 'speed_deg_s'],
      'mV/V': ['Load mV/V'],
      '1/kg': ['Force/kg', 'force_per_kg'],
      lbf: ['Force in lbs', 'force_lb'],
      N: ['Force/N', 'force_V_N'],
      ms: ['time/ms'],
      mV: ['emg_N_mV', 'EMG m V'],
    }),
  )('is read whole: %s', (unit, names) => {
    expect(names.map(unitInName)).toEqual(names.map(() => unit));
  });

  it.each(['Torque_ft-lb', 'Torque', 'Torque (N)', 'force_N_kg'])(
    'never passes for newtons: %s',
    async (name) => {
      const file = utf8(delimited([['time_s', 'emg', name], ...rows(SIGNALS.clock, a, f)]));
      await expect(readRecording(file)).rejects.toThrow(/is a torque|not in a unit of force/);
      expect((await readRecording(file, { ignoreForce: true })).forceN).toBeUndefined();
    },
  );
});

describe('a stated rate', () => {
  const under = (header: string, separator: string, names = ['EMG', 'Force']) =>
    read(`${header}\n${delimited([names, ...rows(a, f)], separator)}`);

  it.each([
    ...[
      '2,048 Hz',
      '2.048 Hz',
      '2 048 Hz',
      '2\u202f048 Hz',
      "2'048 Hz",
      '2,048',
      '2,048.0 Hz',
      '2.048 kHz',
      '2,048 kHz',
      '2.048 kS/s',
      '2.048k',
      '2.048 ksps',
      '2,048 samples/s',
      '2048 S/s',
      '0.48828125 ms',
    ].map((rate) => `Sampling rate: ${rate}`),
    'Sample rate (kS/s): 2.048',
    'Sample rate [samples/second] = 2048',
    'Sampling rate ch 1: 2048 Hz',
    'Rate: 2.048 kSa/s',
    'Anti-alias filter (fs/2): 500 Hz\nfs = 2048',
    'Video sampling rate: 30 Hz\nEMG sampling rate: 2048 Hz',
    'Band-pass 20-450 Hz; sampling rate 2048 Hz',
    'Stimulation frequency: 30 Hz\nFrequency: 2048',
  ])('is 2048 Hz in %j', async (header) => {
    for (const separator of ',\t;') expect((await under(header, separator)).channels[0].rateHz).toBe(2048);
  });

  it.each([
    ['Sample rate: 148.148 Hz', 148.148],
    ['Sample rate: 1,925.93 Hz', 1925.93],
    ['Sample rate: 10,000 Hz', 10_000],
    ['Sample rate\t100\t100', 100],
  ])('keeps its decimals in %j', async (header, rateHz) => {
    expect((await under(header, '\t')).channels[0].rateHz).toBe(rateHz);
  });

  it('is slow for a force alone at 50.000 Hz', async () => {
    expect((await under('Sample rate: 50.000 Hz', '\t', ['Fx (N)', 'Fz (N)'])).channels[0].rateHz).toBe(50);
  });

  it.each([
    'Frequency: 20-450 Hz',
    'Cut-off frequency: 450 Hz',
    'Low pass\t450 Hz\t450 Hz',
    'Bandwidth: 500 Hz',
  ])('is not in %j', async (header) => {
    expect((await under(header, '\t')).channels[0].untimed).toBe(true);
  });

  it.each([
    ['2 Hz', /2 Hz, which is too slow for raw EMG/],
    ['1000 kHz', /too fast for EMG/],
  ])('is doubted at %s, and gives way to the user’s', async (rate, doubt) => {
    const contents = await under(`Sample rate: ${rate}`, ',');
    expect([contents.channels[0].rateDoubt, ...contents.warnings]).toEqual([
      expect.stringMatching(doubt),
      expect.stringMatching(doubt),
    ]);
    const { channels, warnings } = withRate(contents, 2000);
    expect(channels.map(({ rateHz, timesS }) => [rateHz, timesS[1]])).toEqual(
      [0, 1].map(() => [2000, expect.closeTo(0.0005, 9)]),
    );
    expect(warnings).toEqual([expect.stringContaining('--rate 2000 was used instead')]);
  });
});

describe('times rounded to the millisecond', () => {
  const rateOf = async (times: number[]) =>
    (await read(delimited([['time_s', 'emg'], ...times.map((timeS, i) => [timeS.toFixed(3), a[i % 600]])])))
      .channels[0].rateHz;

  it.each([490, 700, 926, 950, 975, 993, 1000, 1024, 1926])('give %d Hz', async (rateHz) => {
    expect((await rateOf(Array.from({ length: 1500 }, (_, i) => i / rateHz))) / rateHz).toBeCloseTo(1, 2);
  });

  it('do not lower the rate for lost samples', async () => {
    expect(await rateOf(SIGNALS.clock.filter((_, i) => a[i] < 520))).toBe(1000);
  });
});

describe('a file’s date', () => {
  it.each([
    ['2024-03-04T10:20:30', [2024, 2, 4, 10, 20, 30]],
    ['04.03.2024', [2024, 2, 4, 12]],
    ['3/14/2024 1:05:00 PM', [2024, 2, 14, 13, 5]],
    ['14/3/2024', [2024, 2, 14, 12]],
  ] as [string, [number, number, number]][])('is read from %s', (text, parts) => {
    expect(dateIn(text)).toBe(new Date(...parts).getTime());
  });

  it.each(['03/04/2024', '2023-02-30', '1970-01-01'])('is not guessed from %s', (text) => {
    expect(dateIn(text)).toBeUndefined();
  });

  it('is the recording’s, not the birth’s or the export’s', async () => {
    const header = 'Date of birth: 1999-01-02\nExported: 2024-05-06\nDate: 2024-03-04\nTime: 09:30\n';
    const { startedAt } = await read(header + delimited([['EMG', 'Force'], ...rows(a, f)]));
    expect(startedAt).toBe(new Date(2024, 2, 4, 9, 30).getTime());
  });
});
