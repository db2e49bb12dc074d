import { describe, expect, it } from 'vitest';
import { c3dFile, edfFile, matFile, xlsxFile } from '../../support/files/binary';
import { hdf5File, mat73File } from '../../support/files/hdf5';
import { outline, read } from '../../support/files/reading';
import { delimited, sampleColumns } from '../../support/files/signals';

const columns = sampleColumns(200);
const [a, b, f] = columns.map(({ values }) => values);
const slow = f.filter((_, i) => i % 4 === 0);
const times = (rateHz: number, length = 200) => Array.from({ length }, (_, i) => i / rateHz);
const padded = (values: number[]) => a.map((_, i) => values[i] ?? 0);
const lines = (line: (i: number) => unknown, from = 0, to = 200) =>
  Array.from({ length: to - from }, (_, i) => `${line(from + i)}\n`).join('');

const LVM =
  'LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDate\t2020/01/02\nTime\t10:00:00\n***End_of_Header***\t\n\t\n';
const segment = (names: string[], x0 = 0, time = '10:00:00', gap = '') => {
  const row = (key: string, value: unknown) => `${key}\t${names.map(() => value).join(`\t${gap}`)}\t\n`;
  const properties = {
    Samples: 100,
    Date: '2020/01/02',
    Time: time,
    Y_Unit_Label: 'Volts',
    X_Dimension: 'Time',
    X0: x0.toExponential(4),
    Delta_X: '0.001000',
  };
  const rows = Object.entries(properties).map(([key, value]) => row(key, value));
  return `Channels\t${names.length}\t\n${rows.join('')}***End_of_Header***\t\t\nX_Value\t${names.join(gap ? '\tX_Value\t' : '\t')}\tComment\n`;
};
const QUALISYS = 'FILE_VERSION\t2.0.0\nTOT_NO_OF_CHAN\t2\nCHANNEL_NAMES\tBiceps\tForce\nCHANNEL_GAIN\t1\t1\n';
const QUALISYS_END = 'FP_LOCATION\nFP_CAL\nFP_GAIN\n';

/** Each file, with the name, role, unit, rate and count of each channel. The first always holds `a`, with no gap. */
const CASES: [string, string | Uint8Array, string][] = [
  [
    'LabVIEW with one DAQ name and a comment',
    LVM + segment(['cDAQ1Mod1/ai0']) + lines((i) => `${i / 1000}\t${a[i]}${i ? '' : '\tfirst try'}`),
    'cDAQ1Mod1/ai0 emg V 1000 200',
  ],
  [
    'LabVIEW with a time for each channel',
    LVM +
      segment(['Dev1/ai0', 'Dev1/ai1'], 0, '10:00:00', '\t') +
      lines((i) => `${i / 1000}\t${a[i]}\t${i / 1000}\t${b[i]}`),
    'Dev1/ai0 emg V 1000 200, Dev1/ai1 emg V 1000 200',
  ],
  [
    'LabVIEW with channels named by numbers',
    LVM + segment(['0', '1']) + lines((i) => `\t${a[i]}\t${b[i]}`),
    '0 emg V 1000 200, 1 emg V 1000 200',
  ],
  [
    'LabVIEW segments that follow on by X0',
    LVM +
      [0, 100]
        .map((from) => segment(['Dev1/ai0'], from / 1000) + lines((i) => `\t${a[i]}`, from, from + 100))
        .join('\n'),
    'Dev1/ai0 emg V 1000 200',
  ],
  [
    'LabVIEW segments that follow on by their dates',
    LVM +
      [0, 100]
        .map(
          (from) =>
            segment(['EMG'], 0, `10:00:0${from / 1000}`) + lines((i) => `\t${a[i]}`, from, from + 100),
        )
        .join('\n'),
    'EMG emg V 1000 200',
  ],
  [
    'Qualisys with samples and times',
    `${QUALISYS}CHANNEL_FREQUENCIES\t1500\t1500\n${QUALISYS_END}${lines((i) => `${i + 1}\t${(i / 1500).toFixed(5)}\t${a[i]}\t${f[i]}`)}`,
    'Biceps emg  1500 200, Force force  1500 200',
  ],
  [
    'Qualisys with a row of titles',
    `${QUALISYS}CHANNEL_FREQUENCIES\t1500\t1500\n${QUALISYS_END}SAMPLE\tTIME\tBiceps\tForce\n${lines((i) => `${i + 1}\t${i / 1500}\t${a[i]}\t${f[i]}`)}`,
    'Biceps emg  1500 200, Force force  1500 200',
  ],
  [
    'Qualisys with two rates',
    `${QUALISYS}CHANNEL_FREQUENCIES\t2000\t500\n${QUALISYS_END}${lines((i) => `${a[i]}\t${slow[i] ?? ''}`)}`,
    'Biceps emg  2000 200, Force force  500 50',
  ],
  [
    'Motion Analysis counts',
    `File_Type:\tAnalog R/C ASCII\tGeneration#:\t2\nBoard_Type:\tUSB\tPolarity:\tBipolar\nBitDepth:\t16\tPreciseRate:\t1200.000000\n\nName\tSoleus\t\nRate\t1200\t\nRange\t4096\t\n${lines((i) => `${(i / 1200).toFixed(6)}\t${8 * a[i]}\t`)}`,
    'Soleus emg mV 1200 200',
  ],
  [
    'names and units after keys',
    `# Labels:= EMG\tForce\n# Units:= mV\tN\n# Sampling Rate (Hz):= 1000\n# Some remark\n${lines((i) => `${a[i]}\t${f[i]}`)}`,
    'EMG emg mV 1000 200, Force force N 1000 200',
  ],
  [
    'names listed with another separator',
    `Columns: time_ms, VL, load_kg\n${lines((i) => `${i}\t${a[i]}\t${f[i]}`)}`,
    'VL emg  1000 200, load_kg force kg 1000 200',
  ],
  ['one name after a key', `# Title\n# Channel: EMG\n# fs: 500\n${lines((i) => a[i])}`, 'EMG emg  500 200'],
  [
    'rdsamp with dates',
    `'Time and date','EMG'\n'hh:mm:ss.mmm dd/mm/yyyy','mV'\n${lines((i) => `'[10:00:00.${String(i).padStart(3, '0')} 25/01/2020]',${a[i]}`)}`,
    'EMG emg mV 1000 200',
  ],
  [
    'rdsamp with sample numbers',
    `'sample interval','EMG'\n'0.00025 sec','mV'\n${lines((i) => `${i},${a[i]}`)}`,
    'EMG emg mV 4000 200',
  ],
  [
    'ticks far from a clock with a unit',
    `Timestamp,EMG,Time (ms)\n${lines((i) => `${64 * i},${a[i]},${i / 0.512}`)}`,
    'EMG emg  512 200',
  ],
  [
    'clocks named for their signals',
    `emg,force,t_emg,t_force\n${lines((i) => `${a[i]},${f[i]},${i / 2000},${i / 100}`)}`,
    'emg emg  2000 200, force force  100 200',
  ],
  [
    'named rows under a title',
    `Sample rate: 500 Hz\n${delimited(
      [
        ['EMG', 'mV', ...a],
        ['Force', 'N', ...f],
      ],
      ';',
    )}`,
    'EMG emg mV 500 200, Force force N 500 200',
  ],
  [
    'rows of a sheet',
    xlsxFile({
      Data: [
        ['Time (s)', ...times(500)],
        ['EMG', ...a],
      ],
    }),
    'EMG emg  500 200',
  ],
  [
    'one signal after another in one column',
    `EMG\n${lines((i) => a[i])}Force\n${lines((i) => f[i])}`,
    'EMG emg  ? 200, Force force  ? 200',
  ],
  [
    'MATLAB times named in other ways',
    matFile({ tEMG: times(2000), EMG: a, force: slow, force_t: times(500, 50) }),
    'EMG emg  2000 200, force force  500 50',
  ],
  [
    'MATLAB times as a matrix’s first column',
    matFile({ emg: [times(2000), a, b] }),
    'emg 2 emg  2000 200, emg 3 emg  2000 200',
  ],
  [
    'MATLAB times outside the struct',
    matFile({ time: times(2000), signals: { emg: a } }),
    'signals.emg emg  2000 200',
  ],
  [
    'MATLAB rates for each channel, and padding',
    matFile({ Channels: ['EMG', 'Force'], Fs: [2000, 500], Data: [a, padded(slow)] }),
    'EMG emg  2000 200, Force force  500 50',
  ],
  [
    'MATLAB v7.3 with a matrix of times',
    mat73File({
      Channels: ['EMG', 'Force'],
      Time: [times(2000), padded(times(500, 50))],
      Data: [a, padded(slow)],
    }),
    'EMG emg  2000 200, Force force  500 50',
  ],
  [
    'MATLAB counts with a scale',
    matFile({
      ch: {
        title: 'EMG',
        interval: 0.001,
        scale: 0.5,
        offset: -5,
        units: 'uV',
        values: Int16Array.from(a, (value) => 2 * value + 10),
      },
    }),
    'EMG emg µV 1000 200',
  ],
  [
    'MATLAB values that are already scaled',
    matFile({ ch: { title: 'EMG', interval: 0.001, scale: 0.5, offset: -5, units: 'uV', values: a } }),
    'EMG emg µV 1000 200',
  ],
  ...[
    { Ts: 0.002 },
    { dt_ms: 2 },
    { sample_time: 0.002 },
    { SamplingFrequency: 500 },
    { fs_kHz: 0.5 },
    { samp_rate: '500 Hz' },
    { acq: { Fs: 500 } },
    { freq: 500 },
    { fs: 500, interval: 3 },
    { isi: 2, isi_units: 'ms' },
    { Fs: 500, frequency: 30, fc: 450 },
  ].map((rate): [string, Uint8Array, string] => [
    `MATLAB with ${JSON.stringify(rate)}`,
    matFile({ emg: a, ...rate }),
    'emg emg  500 200',
  ]),
  ...[
    { lp_freq: 450 },
    { cutoffHz: 450 },
    { tremor_frequency: 120 },
    { heart_rate: 100 },
    { filter: { freq: 450 } },
    { fs_video: 100 },
  ].map((rate): [string, Uint8Array, string] => [
    `MATLAB with only ${JSON.stringify(rate)}`,
    matFile({ emg: a, ...rate }),
    'emg emg  ? 200',
  ]),
  [
    'C3D with unsigned samples',
    c3dFile(columns.slice(0, 1), 'intel', false, { offset: -32_768 }),
    'EMG biceps emg µV 1000 200',
  ],
  [
    'C3D with floats and an unsigned zero',
    c3dFile(columns.slice(0, 1), 'intel', true, { offset: -32_768 }),
    'EMG biceps emg µV 1000 200',
  ],
  [
    'EDF with a spare signal whose range is blank',
    Buffer.from(
      edfFile([columns[0], { ...columns[1], name: 'spare' }])
        .toString('latin1')
        .replace('10100   10100', '10100        '),
      'latin1',
    ),
    'EMG biceps emg µV 1000 200',
  ],
  [
    'HDF5 with attributes',
    hdf5File((root) => {
      root.create_attribute('sampling_rate', 2000);
      root.create_dataset({ name: 'emg', data: Float32Array.from(a) }).create_attribute('units', 'mV');
    }),
    'emg emg mV 2000 200',
  ],
];

describe('layouts that are easily misread', () => {
  it.each(CASES)('reads %s', async (_name, file, expected) => {
    const contents = await read(file);
    expect(outline(contents)).toBe(expected);
    const [{ values, timesS, rateHz }] = contents.channels;
    expect([...values]).toEqual(a);
    expect((timesS[199] - timesS[0]) * rateHz).toBeCloseTo(199, 0);
  });

  it('keeps the samples that OpenSignals’ counter skips as a gap, and leaves out its summaries', async () => {
    const file = hdf5File((root) => {
      const device = root.create_group('00:07');
      device.create_attribute('sampling rate', 1000);
      const [raw, support] = ['raw', 'support'].map((name) => device.create_group(name));
      raw.create_dataset({
        name: 'nSeq',
        data: Uint16Array.from(a, (_, i) => (i < 50 ? i : i + 5)),
        shape: [200, 1],
      });
      raw
        .create_dataset({ name: 'channel_1', data: Int16Array.from(a), shape: [200, 1] })
        .create_attribute('sensor', 'EMGBIT');
      support.create_dataset({ name: 'mean', data: Float32Array.from(b) });
    });
    expect((await read(file)).channels.map(({ role, unit, timesS }) => [role, unit, timesS[50]])).toEqual([
      ['emg', 'counts', 0.055],
    ]);
  });
});

it.each(['($1)', '$1-'])('refuses negative numbers written as %s, however many a row has', async (form) => {
  const rows = lines((i) => [i, a[i], b[i], a[i >> 1], b[i >> 1]].join('\t').replace(/-([\d.]+)/g, form));
  await expect(read(`time\tch1\tch2\tch3\tch4\n${rows}`)).rejects.toThrow('which is not a number');
});
