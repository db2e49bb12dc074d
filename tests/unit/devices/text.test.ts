import { expect, test } from 'vitest';
import { DeviceSource } from '../../../src/devices/connection/device-source';
import { hex, join, setUp, text } from './support';

const fiveTimes = (line: Uint8Array) => join([text('t off,4\n'), ...Array(5).fill(line)]);

test.each([
  { kind: 'documented', bytes: '31 30 0A', names: ['Column 1'], values: [10] },
  {
    kind: 'documented',
    bytes: '56 61 6C 75 65 3A 33 37 37 09 41 56 47 35 3A 34 33 31 2E 30 31 0A',
    names: ['Value', 'AVG5'],
    values: [377, 431.01],
  },
  { kind: 'documented', bytes: '4C 61 62 65 6C 20 31 3A 31 30 0A', names: ['Label 1'], values: [10] },
  {
    kind: 'constructed',
    bytes: '35 31 32 2C 34 39 38 0D 0A',
    names: ['Column 1', 'Column 2'],
    values: [512, 498],
  },
])('$kind: $bytes', ({ bytes, names, values }) => {
  const { push, decoder } = setUp('text-serial');
  expect(push(fiveTimes(hex(bytes))).map((frame) => frame.values)).toEqual(Array(5).fill(values));
  expect(decoder.format!.columns.map(({ name }) => name)).toEqual(names);
});

test.each([
  '!',
  '512',
  '512,',
  '512,,',
  '1,2,3',
  '512,4x8',
  'nan,498',
  '1e99,498',
  '0x10,498',
  'Battery low',
  '1,2'.repeat(400),
])('bad line %# is a lost sample, and never a zero', (line) => {
  const { push } = setUp('text-serial');
  push(fiveTimes(text('512,498\n')));
  expect(push(text(`${line}\n1, -2.5\n`))).toEqual([{ values: [1, -2.5], lost: 1 }]);
});

function read(columns: string[], lines: string[], id = 'text-serial') {
  const { driver, settings } = setUp(id, { columns });
  const source = new DeviceSource(driver, settings);
  return { source, signals: source.read(1, { bytes: text(`${lines.join('\r\n')}\r\n`) }) };
}

test('each column is what the user says, and a time column shows the loss', () => {
  const rows = [0, 1, 2, 3, 9, 10].map((ms) => `${ms} ${ms + 100} 49 ${ms % 2 ? 'nan' : 7} 45 8`);
  const uses = ['milliseconds', 'raw', 'squared', 'force', 'angle', 'ignore'];
  const { source, signals } = read(uses, ['', 't,Biceps,Triceps,Load,Wrist,Spare', ...rows]);
  expect(source.layout!.channels).toEqual([
    { name: 'Biceps', unit: '', form: 'raw' },
    { name: 'Triceps', unit: '', form: 'envelope' },
  ]);
  expect([...signals!.emg.timesS].map((timeS) => Math.round(timeS * 1000))).toEqual([0, 1, 2, 3, 9, 10]);
  expect(signals!.emg.channels.map((values) => values[4])).toEqual([109, 7]);
  expect([...signals!.forceN!.values]).toEqual([7, 7, 7]);
  expect(signals!.angleDeg!.values).toHaveLength(6);
  expect(source.health.lost).toBe(5);
});

test('one to sixteen EMG columns are read, and anything else is explained', () => {
  const withColumns = (count: number, uses: string[] = []) =>
    read(uses, Array(6).fill('1 '.repeat(count))).source;
  expect(withColumns(16).layout!.channels).toHaveLength(16);
  expect(withColumns(17).health.problem?.message).toContain('up to 16');
  expect(withColumns(1, ['force']).health.problem?.message).toContain('No column is EMG');
  expect(read(['ignore'], Array(6).fill('1'), 'text-force').source.health.problem?.message).toContain(
    'No column is force',
  );
});

test.each([
  ['Reading: 12.3 lbs', 54.713],
  ['5120,12.34,lbs,22.50,0,', 54.891],
  ['4.285 N', 4.285],
  ['-18.78 lbF', -83.538],
  ['Reading: 12.3 lbs calibration_factor: -7050.00', 54.713],
  ['Weight = 2.5kg', 24.517],
  ['Load 500 g', 4.903],
  ['one reading:\t12.3\t| average:\t12.1', 12.3],
])('a load cell that prints %s gives %f N', (line, forceN) => {
  const { signals } = read([], Array(6).fill(line), 'text-force');
  expect([...signals!.forceN!.values]).toEqual(Array(5).fill(expect.closeTo(forceN, 3)));
});

test('a change of unit is followed, and a message with a number in it is never a reading', () => {
  const lines = [
    ...Array(6).fill('Reading: 1 kg'),
    'Zero factor: 8421',
    '3 kg',
    'Reading: 9',
    // One line in another unit may have lost its k.
    'Reading: 1 g',
    'Reading: 1000 g',
  ];
  expect([...read([], lines, 'text-force').signals!.forceN!.values]).toEqual(
    Array(6).fill(expect.closeTo(9.807, 2)),
  );
});

test('among EMG, a column in pounds is the force and one in degrees is no muscle', () => {
  const { source, signals } = read([], Array(6).fill('0.25 mV, 2 lbs, 21.5 C'));
  expect(source.layout!.channels).toEqual([{ name: 'Column 1', unit: 'mV', form: 'raw' }]);
  expect(signals!.forceN!.values[0]).toBeCloseTo(8.896, 2);
});

test.each([
  [['Biceps,Triceps'], ['Biceps', 'Triceps']],
  [
    ['boot', 'EMG 1,EMG 2', '', 'Starting...'],
    ['EMG 1', 'EMG 2'],
  ],
  [
    ['load:0x40080400,len:3600', 'entry 0x400805f0'],
    ['Column 1', 'Column 2'],
  ],
  [
    ['', 'Setup done'],
    ['Column 1', 'Column 2'],
  ],
])('after %j the columns are %j', (opening, names) => {
  const { source } = read([], [...opening, ...Array(5).fill('512,498')]);
  expect(source.layout!.channels.map(({ name }) => name)).toEqual(names);
});

test('lines may end in a bare carriage return', () => {
  expect(setUp('text-serial').push(text('512\r'.repeat(8)))).toHaveLength(6);
});

test('rails that a value passes are dropped, for that column alone', () => {
  const { push, decoder } = setUp('text-serial', { bits: 10 });
  push(text('\n' + '-31,512\n12,500\n-4,530\n'.repeat(2)));
  expect(decoder.format!.columns.map(({ range }) => range)).toEqual([undefined, [0, 1023]]);
});

test('a countdown that passed for samples is outgrown by the true lines', () => {
  const { source } = read([], ['', '5', '4', '3', '2', '1', ...Array(10).fill('512,498')]);
  expect(source.health.outgrown).toBe(true);
});

test('a weight with a decimal comma is not read as its decimals', () => {
  expect(read([], Array(9).fill('Weight: 12,5 kg'), 'text-force').signals).toBeUndefined();
});

test('noise between a carriage return and its line feed costs that sample, and adds none', () => {
  const { push } = setUp('text-serial');
  push(fiveTimes(text('512\r\n')));
  expect(push(text('1\r'), [0xff, 0], text('\n2\r\n'))).toEqual([{ values: [2], lost: 1 }]);
});

test.each([
  [
    'Load_cell 1 output val: 200.00    Load_cell 2 output val: 50.00',
    ['Load_cell 1 output val', 'Load_cell 2 output val'],
    [200, 50],
  ],
  ['Sensor 12 (left) = 3', ['Sensor 12 (left)'], [3]],
  ['Load 12 kg temp: 21', ['Load', 'temp'], [12, 21]],
  ['A: 12 B: 3', ['A', 'B'], [12, 3]],
  ['12 Load: 3', ['Column 1', 'Load'], [12, 3]],
])('in %s, a number that belongs to a label is no value', (line, names, values) => {
  const { push, decoder } = setUp('text-force');
  expect(push(fiveTimes(text(`${line}\n`)))[0].values).toEqual(values);
  expect(decoder.format!.columns.map(({ name }) => name)).toEqual(names);
});

test('columns that were chosen when labels’ numbers still counted do not pick the other load cell', () => {
  const lines = Array(6).fill('Load_cell 1 output val: 200.00    Load_cell 2 output val: 50.00');
  expect(read(['ignore', 'force', 'ignore', 'ignore'], lines, 'text-force').signals!.forceN!.values[0]).toBe(
    200,
  );
});

test.each(['123400', '12.3', '12.301'])(
  'among numbers with two decimals, %s has lost or gained bytes',
  (line) => {
    const { push } = setUp('text-force');
    push(fiveTimes(text('12.30\n')));
    expect(push(text(`${line}\n12.31\n`))).toEqual([{ values: [12.31], lost: 1 }]);
  },
);

test('numbers of any length are all read', () => {
  const { push } = setUp('text-force');
  push(fiveTimes(text('0.0\n')));
  expect(push(text('0.25\n1e-05\n3\n0.125\n'))).toHaveLength(4);
});
