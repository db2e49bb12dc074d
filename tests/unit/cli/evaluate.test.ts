import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { valueAt } from '../../../src/recording/signals';
import { correlation, rms } from '../../../src/signal/statistics';
import { smallTrials, unseenTrial, withEmg } from '../../support/trials';

const folder = mkdtempSync(join(tmpdir(), 'sinew-evaluate-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, { emg, forceN }, force = (timeS) => valueAt(forceN, timeS) || 0, startS = 0) {
  const rows = Array.from(emg.timesS, (timeS, i) => [
    (startS + timeS).toFixed(3),
    emg.channels[0][i],
    emg.channels[1][i],
    ...(force ? [force(timeS)] : []),
  ]);
  const head = `time_s,emg_strong,emg_weak${force ? ',force_N' : ''}`;
  writeFileSync(join(folder, name), [head, ...rows].join('\n') + '\n');
  return join(folder, name);
}

const train = smallTrials().map((trial, i) => save(`train${i}.csv`, trial));
const tested = unseenTrial();
const plain = save('plain.csv', tested, null, 100);

function evaluate(...flags) {
  return new Promise((resolve) =>
    execFile(
      'npm',
      ['run', '-s', 'evaluate', '--', ...flags],
      { shell: process.platform === 'win32' },
      (error, stdout, stderr) => {
        const [head, ...rows] = stdout
          .trimEnd()
          .split('\n')
          .map((line) => line.split(','));
        resolve({ status: error?.code ?? 0, stdout, stderr, head, rows });
      },
    ),
  );
}
const ridge = (...flags) => evaluate('--train', ...train, '--model', 'ridge', ...flags);

describe.concurrent('evaluate', () => {
  const present = ridge('--test', plain);
  const fitWith = (rows, aheadS) => {
    const inner = rows.slice(25, -50);
    return correlation(
      inner.map((row) => +row[1]),
      inner.map((row) => valueAt(tested.forceN, row[0] - 100 + aheadS)),
    );
  };

  test('gives each row a status on request, and no number where the electrodes are dead', async () => {
    const dead = save(
      'dead.csv',
      withEmg(tested, (value, _, timeS) => (timeS > 4 && timeS < 6 ? 0 : value)),
      null,
    );
    const [marked, bare] = await Promise.all([
      ridge('--test', dead, '--status', '--intent'),
      ridge('--test', dead),
    ]);
    expect(marked.head.slice(4)).toEqual(['intent', 'status']);
    expect([marked.rows[5][5], marked.rows[150][5], marked.rows[250]]).toEqual([
      'outside',
      'ok',
      ['5.00', '', '', '', '', 'unusable'],
    ]);
    expect(bare.rows).toEqual(
      marked.rows.filter((row) => row[5] !== 'unusable').map((row) => row.slice(0, 4)),
    );
  });

  test('updates the model on a later visit’s check', async () => {
    const moved = (trial) => withEmg(trial, (value) => 0.4 * value);
    const [check, later] = [
      save('check.csv', moved(unseenTrial(12, 60))),
      save('later.csv', moved(tested), null),
    ];
    const { rows, stderr } = await ridge('--check', check, '--test', later);
    const errorsN = rows.slice(25, -5).map((row) => row[1] - valueAt(tested.forceN, +row[0]));
    expect([stderr, rms(errorsN) < 6]).toEqual(['', true]);
  });

  test('prints 50 rows a second on the test file’s clock, and does not read its force', async () => {
    const { status, stdout, stderr, head, rows } = await present;
    expect([status, stderr, head]).toEqual([0, '', ['time_s', 'force_N', 'lower_N', 'upper_N']]);
    expect([rows.length, rows[0][0], rows.at(-1)[0]]).toEqual([401, '100.00', '108.00']);
    expect(rows.every(([, forceN, lowerN, upperN]) => +lowerN <= +forceN && +forceN <= +upperN)).toBe(true);
    expect(fitWith(rows, 0)).toBeGreaterThan(0.97);
    expect(
      (
        await ridge(
          '--test',
          save('garbage.csv', tested, () => 'n/a', 100),
        )
      ).stdout,
    ).toBe(stdout);
  });

  test('forecasts any horizon', async () => {
    const { rows } = await ridge('--test', plain, '--horizon-ms', '700', '--level', '0.8');
    expect(fitWith(rows, 0.7)).toBeGreaterThan(fitWith((await present).rows, 0.7) + 0.05);
  });

  test('prints each channel’s influence', async () => {
    const { head, rows } = await ridge('--test', plain, '--miv');
    expect([head, rows.map(([name]) => name)]).toEqual([
      ['channel', 'miv_N', 'share'],
      ['emg_strong', 'emg_weak'],
    ]);
    expect(+rows[0][2] + +rows[1][2]).toBeCloseTo(1);
  });

  test.each([
    [['--train', train[0], '--test', plain, '--model', 'magic'], /--model is "magic"; give one of auto, /],
    [['--train', plain, '--test', plain], /plain\.csv: A training file needs a force column/],
  ])('refuses in one sentence, with status 1 (%#)', async (flags, message) => {
    const { status, stdout, stderr } = await evaluate(...flags);
    expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([1, '', [expect.stringMatching(message)]]);
  });
});
