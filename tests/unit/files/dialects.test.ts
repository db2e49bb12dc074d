import { describe, expect, it } from 'vitest';
import { readRecording } from '../../../src/files/import/read-recording';
import { edfFile, matFile, xlsxFile } from '../../support/files/binary';
import { read } from '../../support/files/reading';
import { sampleColumns, tableOf, utf8 } from '../../support/files/signals';

const columns = sampleColumns(200);
const [a, b, f] = columns.map(({ values }) => values);
const lines = (line: (i: number) => unknown, count = 200) =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');
const clock = (ms: number) => new Date(43_200_000 + ms).toISOString().slice(11, 23);

const OPEN_SIGNALS = {
  'sampling rate': 1000,
  column: ['nSeq', 'DI', 'CH1', 'CH2'],
  label: ['CH1', 'CH2'],
  sensor: ['EMG', 'FORCE'],
};
const LABCHART = 'Interval=\t0.001 s\nChannelTitle=\tEMG\tGrip\nRange=\t2.000 mV\t10.0 V\nUnitName=\t*\tN\n';
const LVM = (x: string) =>
  `LabVIEW Measurement\t\nDecimal_Separator\t,\nX_Columns\t${x}\n***End_of_Header***\t\n\nChannels\t1\t\nSamples\t200\t\nY_Unit_Label\tVolts\t\nX0\t0,0E+0\t\nDelta_X\t0,000500\t\n***End_of_Header***\t\t\nX_Value\tEMG\tComment\n`;

/** Each file, with the role, unit, rate and count of each channel. The first channel always holds `a`. */
const CASES: [string, string | Uint8Array, string][] = [
  [
    'Delsys with a time series for each channel',
    'Application:, Trigno Discover (2.1)\nCollection Length (seconds):, 0.1\nSensor 1 (1), , , \nsensor mode: 65, , , \nEMG 1 Time Series (s), EMG 1 (mV), ACC X Time Series (s), ACC X (G)\n, 2000 Hz, , 100 Hz\n, 0.0005 s, , 0.01 s, , Type, Name, Time (s)\n' +
      lines(
        (i) =>
          `${i / 2000}, ${a[i]}, ${i < 10 ? `${i / 100}, ${b[i]}` : ', '}${i === 0 ? ', , General, E1, 0.05' : ''}`,
      ),
    'emg mV 2000 200, other g 100 10',
  ],
  [
    'Delsys padded with zeros',
    `X[s],EMG 1,X[s],Force [N]\n${lines((i) => `${i / 1000},${a[i]},${i < 20 ? `${i / 100},${f[i]}` : '0,0'}`)}`,
    'emg  1000 200, force N 100 20',
  ],
  [
    'Noraxon with several channels',
    `"type";"begin_time";"frequency";"count"\n"record";0,0;1500,0;200\n\n"time";"Activity";"Marker";"RT BICEPS BR. (uV)";"Elbow flexion (deg)"\n${lines((i) => `${(i / 1500).toFixed(5).replace('.', ',')};"Activity";;${a[i]};${f[i]}`)}`,
    'emg µV 1500 200, angle deg 1500 200',
  ],
  [
    'Vicon with trajectories below',
    `Devices\n1000\n,,EMG,Plate - Force\nFrame,Sub Frame,v1,Fz\n,,V,N\n${lines((i) => `${1 + Math.floor(i / 10)},${i % 10},${a[i]},${f[i]}`)}\nTrajectories\n100\n,,S:Wrist,,\nFrame,Sub Frame,X,Y,Z\n,,mm,mm,mm\n${lines((i) => `${i + 1},0,${f[i]},${b[i]},${a[i]}`, 20)}`,
    'emg V 1000 200, force N 1000 200, other mm 100 20, other mm 100 20, other mm 100 20',
  ],
  [
    'OpenSignals with named sensors',
    `# OpenSignals Text File Format. Version 1\n# ${JSON.stringify({ hub: OPEN_SIGNALS })}\n# EndOfHeader\n${lines((i) => `${i}\t0\t${a[i]}\t${f[i]}\t`)}`,
    'emg counts 1000 200, force counts 1000 200',
  ],
  [
    'old OpenBCI with no names',
    `%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 200.0 Hz\n%First Column = SampleIndex\n${lines((i) => `${i}, ${a[i]}, ${b[i]}, 0.1, 0.2, 0.9, ${clock(10 * (i >> 1))}`)}`,
    'emg µV 200 200, emg µV 200 200',
  ],
  [
    'LabChart with no time column',
    LABCHART + lines((i) => `${a[i]}\t${f[i]}${i === 9 ? '\t#* start 2' : ''}`),
    'emg mV 1000 200, force N 1000 200',
  ],
  ['LabVIEW with no time column', LVM('No') + lines((i) => `\t${a[i]},000000`), 'emg V 2000 200'],
  [
    'LabVIEW in segments',
    [0, 100]
      .map(
        (from) =>
          LVM('One') +
          lines((i) => `${((from + i) / 2000).toFixed(6).replace('.', ',')}\t${a[from + i]},000000`, 100),
      )
      .join(''),
    'emg V 2000 200',
  ],
  [
    'BIOPAC',
    `grip.acq\n0.5 msec/sample\n2 channels\nEMG (30 - 500 Hz)\nmV\nClench Force\nkg\nmilliSec\tCH1\tCH2\t\n\t200\t200\t\n${lines((i) => `${(i / 2).toFixed(1)}\t${a[i]}\t${f[i]}\t`)}`,
    'emg mV 2000 200, force kg 2000 200',
  ],
  [
    'Shimmer',
    `"sep=\t"\nShimmer_TimestampSync_Unix_CAL\tShimmer_EMG_CH1_24BIT_CAL\t\nms\tmV\t\n${lines((i) => `${1.7e12 + (i * 1000) / 1024}\t${a[i]}\t`)}`,
    'emg mV 1024 200',
  ],
  [
    'Qualisys, whose names follow a key',
    `FREQUENCY\t1500\nCHANNEL_NAMES\tEMG 1\tGrip\nCHANNEL_GAIN\t1\t1\n${lines((i) => `${a[i]}\t${f[i]}`)}`,
    'emg  1500 200, force  1500 200',
  ],
  [
    'Biometrics',
    `Channel 3: 'RF', 200 values, engineering units: mV, no filters.\nChannel 5: 'Knee', 200 values, engineering units: deg, no filters.\n\n${lines((i) => `${a[i]}\t${f[i]}`)}`,
    'emg mV ? 200, angle deg ? 200',
  ],
  [
    'rows of units and rates',
    `Sample,EMG,Force\nUnit,mV,N\nSampling rate,2000,100\n${lines((i) => `${i},${a[i]},${i % 20 ? '' : f[i]}`)}`,
    'emg mV 2000 200, force N 100 10',
  ],
  [
    'rows that start with a label',
    `task,t (ms),emg\n${lines((i) => `${i < 100 ? 'max effort' : 'rest'},${i},${a[i]}`)}`,
    'emg  1000 200',
  ],
  ['lists that Python printed', lines((i) => `[${a[i]}, ${b[i]}]`), 'emg  ? 200, emg  ? 200'],
  [
    'times in whole seconds',
    `Time,EMG\n${lines((i) => `10:00:0${Math.floor((i + 20) / 50)},${a[i]}`)}`,
    'emg  50 200',
  ],
  [
    'a rate in a comment',
    `# Low-pass filter frequency: 450 Hz\n# Sampling Rate (Hz):= 1000.00\n${lines((i) => a[i])}`,
    'emg  1000 200',
  ],
  [
    'a rate in kHz',
    `Sample rate;2 kHz\nEMG;Kraft [daN]\n${lines((i) => `${a[i]};${i % 20 ? '' : f[i]}`)}`,
    'emg  2000 200, force daN 100 10',
  ],
  ['the Arduino plotter', lines((i) => `EMG:${a[i]}, Load: ${f[i]} kg`), 'emg  ? 200, force kg ? 200'],
  ['the Arduino monitor with its clock', lines((i) => `${clock(2 * i)} -> ${a[i]}`), 'emg  500 200'],
  [
    'a log with a greeting and microseconds',
    `Starting up...\n${lines((i) => `${52_340 + 1000 * i + 4 * (i % 3)} ${a[i]} ${b[i]}`)}`,
    'emg  1000 200, emg  1000 200',
  ],
  ['a log that counts its rows', lines((i) => `${i},${a[i]}`), 'emg  ? 200'],
  [
    'columns numbered by a program',
    `,0,1\n${lines((i) => `${i},${a[i]},${b[i]}`)}`,
    'emg  ? 200, emg  ? 200',
  ],
  ['one column with decimal commas', `EMG\n${lines((i) => `${a[i]},00`)}`, 'emg  ? 200'],
  [
    'a row for each sensor and time',
    `time_ms,sensor,value\n${lines((i) => `${i},emg,${a[i]}${i % 10 ? '' : `\n${i},force_N,${f[i]}`}`)}`,
    'emg  1000 200, force N 100 20',
  ],
  [
    'a wall clock beside a timer',
    `t (s),emg,unix time,force (lbf)\n${lines((i) => `${i / 1000},${a[i]},${1.7e9 + i / 1000},${f[i]}`)}`,
    'emg  1000 200, force lbf 1000 200',
  ],
  [
    'a Cyrillic code page',
    Buffer.from(
      `\xc2\xf0\xe5\xec\xff (\xec\xf1);\xdd\xcc\xc3 (\xec\xc2)\n${lines((i) => `${i};${a[i]}`)}`,
      'latin1',
    ),
    'emg mV 1000 200',
  ],
  [
    'MATLAB vectors with a time vector',
    matFile({ t: a.map((_, i) => i / 500), emg: a, force_kg: f, gain: 1000 }),
    'emg  500 200, force kg 500 200',
  ],
  [
    'MATLAB with a rate for each signal',
    matFile({ emg: a, fs_emg: 2000, force: f.slice(0, 50), fs_force: 500 }),
    'emg  2000 200, force  500 50',
  ],
  ['MATLAB with no rate', matFile({ emg: [a, b] }), 'emg  ? 200, emg  ? 200'],
  [
    'MATLAB from LabChart',
    matFile({
      data: [...a.slice(0, 100), ...f, ...a.slice(100)],
      datastart: [
        [1, 101],
        [301, -1],
      ],
      dataend: [
        [100, 300],
        [400, -1],
      ],
      samplerate: [
        [1000, 2000],
        [1000, 0],
      ],
      titles: ['EMG', 'Force'],
      unittext: ['V', 'N'],
      unittextmap: [
        [1, 2],
        [1, -1],
      ],
    }),
    'emg V 1000 200, force N 2000 200',
  ],
  [
    'a workbook with notes and a sheet for each trial',
    xlsxFile({
      Notes: [['Left arm & hand']],
      First: tableOf(columns).slice(0, 101),
      Second: tableOf(columns.map((column) => ({ ...column, values: column.values.slice(100) }))),
    }),
    'emg µV 1000 200, emg µV 1000 200, force N 1000 200',
  ],
  [
    'a workbook with times of day',
    xlsxFile({ Log: [['Time', 'EMG'], ...a.map((value, i) => [0.5 + i / 86_400_000, value])] }),
    'emg  1000 200',
  ],
];

describe('other programs’ files', () => {
  it.each(CASES)('reads %s', async (_name, file, expected) => {
    const { channels } = await read(file);
    const described = channels.map(
      ({ role, unit, rateHz, untimed, values }) =>
        `${role} ${unit} ${untimed ? '?' : Math.round(rateHz)} ${values.length}`,
    );
    expect(described.join(', ')).toBe(expected);
    expect([...channels[0].values]).toEqual(a);
    for (const { timesS } of channels) expect(timesS[0] - channels[0].timesS[0]).toBeCloseTo(0);
  });

  it('reads lines as channels where they are very long', async () => {
    const long = sampleColumns(600);
    const { channels } = await read(long.map(({ name, values }) => `${name},${values.join()}\n`).join(''));
    expect(channels.map(({ name, values }) => [name, [...values]])).toEqual(
      long.map(({ name, values }) => [name, values]),
    );
  });

  it('reads an unnamed column that is empty at first', async () => {
    const { channels } = await read(lines((i) => `${a[i % 200]},${i < 700 ? '' : f[i % 200]}`, 900));
    expect(channels.map(({ values }) => values.length)).toEqual([900, 200]);
  });

  it('keeps samples that a wrapping counter skips as a gap', async () => {
    const { channels, warnings } = await read(
      `fs = 1000\nseq,emg\n${lines((i) => (i >= 30 && i < 35 ? '' : `${i % 16},${a[i]}`))}`,
    );
    expect([...channels[0].timesS.subarray(29, 31)]).toEqual([0.029, 0.035]);
    expect(warnings.join()).toMatch(/Line 38: the counter skips; 5 lost/);
  });

  it('keeps the pauses of a discontinuous EDF+ file', async () => {
    const [{ timesS }] = (await read(edfFile(columns, { startsS: [0, 7.5] }))).channels;
    expect([timesS[99], timesS[100]]).toEqual([expect.closeTo(0.099), 7.5]);
  });

  it('leaves out cut and garbled lines of a log, and says so', async () => {
    const log = lines((i) =>
      i === 90 ? '51#2,59' : i === 120 ? '5' : `${2000 + (a[i] % 40)},${500 + 2 * i}`,
    );
    const { channels, warnings } = await read(`7,498\n${log}2011,9`);
    expect(channels.map(({ values, rateHz }) => [values.length, rateHz])).toEqual([[198, 500]]);
    expect(warnings.join()).toMatch(/Line 1 is cut.*Line 202 is cut.*Line 92 .* 1 more/);
  });

  it('puts a pause where the time starts again, and drops a stray time', async () => {
    const { channels, warnings } = await read(
      `time_s,emg\n${lines((i) => `${i === 50 ? 900 : (i % 100) / 1000},${a[i]}`)}`,
    );
    expect([channels[0].timesS.length, channels[0].timesS.at(-1)]).toEqual([199, expect.closeTo(1.198)]);
    expect(warnings.join()).toMatch(/Line 52: .* out of line.*Line 102: .* starts again/);
  });

  it('says when the header and the times disagree on the rate', async () => {
    const { channels, warnings } = await read(
      `Sample rate: 1000 Hz\ntime_s,emg\n${lines((i) => `${i / 500},${a[i]}`)}`,
    );
    expect([channels[0].rateHz, warnings]).toEqual([
      500,
      [expect.stringContaining('states 1000 Hz but the times show 500')],
    ]);
  });

  it('never assumes a rate, and takes the one it is given', async () => {
    const bytes = utf8(`emg,force_kg\n${lines((i) => `${a[i]},${i % 4 ? '' : 2}`)}`);
    await expect(readRecording(bytes)).rejects.toThrow(/states no sample rate/);
    const { layout, forceN } = await readRecording(bytes, { rateHz: 400 });
    expect([layout.rateHz, forceN!.timesS[1], forceN!.values[1]]).toEqual([
      400,
      0.01,
      expect.closeTo(19.613),
    ]);
  });

  it.each([
    ['emg,force (V)', /"force \(V\)" is in V/],
    ['emg,Fx (N),Fy (N)', /Several channels hold force/],
    ['pressure (kPa),force_N', /No channel is EMG/],
  ])('refuses a recording of %s, whose roles are not clear', async (names, message) => {
    const cells = (i: number) => names.split(',').map((_, column) => (column ? f[i] : a[i]));
    await expect(
      readRecording(utf8(`time_s,${names}\n${lines((i) => `${i / 1000},${cells(i)}`)}`)),
    ).rejects.toThrow(message);
  });
});
