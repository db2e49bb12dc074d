import { describe, expect, it } from 'vitest';
import { readRecording } from '../../../src/files/import/read-recording';
import { edfFile, matFile, xlsxFile } from '../../support/files/binary';
import { mat73File } from '../../support/files/hdf5';
import { outline, read } from '../../support/files/reading';
import { delimited, sampleColumns, utf8 } from '../../support/files/signals';

const [a, b, f] = sampleColumns(600).map(({ values }) => values);
const trialsOf = (...edges: number[]) =>
  edges.slice(1).map((to, index) => {
    const [emg, other, force] = [a, b, f].map((values) => values.slice(edges[index], to));
    return { t: emg.map((_, i) => i / 1000), emg, other, force };
  });
const [UNEVEN, EVEN] = [trialsOf(0, 250, 400, 600), trialsOf(0, 200, 400, 600)];
type Trial = (typeof EVEN)[number];

/** Columns of any lengths under their names. */
function beside(columns: [string, number[]][], separator = ',') {
  const length = Math.max(...columns.map(([, values]) => values.length));
  const rows = Array.from({ length }, (_, i) => columns.map(([, values]) => values[i] ?? ''));
  return delimited([columns.map(([name]) => name), ...rows], separator);
}
const runs = (trials: Trial[], name: (signal: string, run: number) => string, separator?: string) =>
  beside(
    trials.flatMap(({ t, emg, force }, run) => [
      [name('Time (s)', run + 1), t],
      [name('EMG (mV)', run + 1), emg],
      [name('Force (N)', run + 1), force],
    ]),
    separator,
  );
const signals = ({ t, emg, force }: Trial) => ({ t, emg, force });
const named = (trials: Trial[], names: string[], fields: (trial: Trial) => unknown = signals) =>
  Object.fromEntries(trials.map((trial, i) => [names[i], fields(trial)]));
const sheet = ({ t, emg, force }: Trial) => [
  ['Time (s)', 'Ch 1', 'Ch 2 (N)'],
  ...t.map((timeS, i) => [timeS, emg[i], force[i]]),
];

describe.each([
  ['of unequal length', UNEVEN],
  ['of equal length', EVEN],
])('trials %s', (_lengths, trials) => {
  const late = trials.map((trial, i) => ({ ...trial, t: trial.t.map((timeS) => timeS + 20 * i) }));
  const clock = a.slice(0, 250).map((_, i) => i / 1000);
  const each = (key: keyof Trial) => trials.map((trial) => trial[key]);

  it.each(
    Object.entries({
      'Vernier data sets': runs(trials, (signal, run) => `Data Set ${run}:${signal}`),
      'Vernier’s latest run': runs(
        trials,
        (signal, run) => `${run < 3 ? `Run ${run}` : 'Latest'}: ${signal}`,
        '\t',
      ),
      'PASCO runs': runs(trials, (signal, run) => `${signal} Run #${run}`, ';'),
      'runs with names of their own': runs(
        trials,
        (signal, run) => `${['Light', 'Firm', 'Hard'][run - 1]}: ${signal}`,
      ),
      'names that come again': runs(trials, (signal) => signal),
      'names that come again, with later clocks': runs(late, (signal) => signal),
      'names that pandas numbered': runs(trials, (signal, run) =>
        run > 1 ? `${signal}.${run - 1}` : signal,
      ),
      'numbered names': runs(trials, (signal, run) => signal.replace(' ', `${run} `)),
      'a word after each name': runs(trials, (signal, run) =>
        signal.replace(' ', ` ${['slow', 'fast', 'held'][run - 1]} `),
      ),
      'a row of titles': `Trial 1,,,Trial 2,,,Trial 3,,\n${runs(trials, (signal) => signal)}`,
      'one clock for all': beside([
        ['time_s', clock],
        ...trials.flatMap(({ emg, force }, i) => [
          [`emg_rep${i + 1}_mV`, emg],
          [`force_rep${i + 1}_N`, force],
        ]),
      ]),
      sheets: xlsxFile(named(trials, ['Trial 1', 'Trial 2', 'Trial 3'], sheet)),
      'sheets with any names': xlsxFile(named(trials, ['Sheet1', 'Sheet2', 'Sheet3'], sheet)),
      'an array of structs': matFile({ data: { each: trials.map(signals) } }),
      'an array of structs in v7.3': mat73File({ data: { each: trials.map(signals) } }),
      'structs in cells': matFile({
        fs: 1000,
        all: { cells: trials.map(({ emg, force }) => ({ emg, force })) },
      }),
      'a cell for each signal': matFile({
        fs: 1000,
        emg: { cells: each('emg') },
        force: { cells: each('force') },
      }),
      'matrices in cells, with their names outside': matFile({
        fs: 1000,
        labels: ['VL', 'Load'],
        data: { cells: trials.map(({ emg, force }) => [emg, force]) },
      }),
      'an array of structs and one more': matFile({
        ramps: { each: trials.slice(0, 2).map(signals) },
        hold: signals(trials[2]),
      }),
      'structs named for tasks': matFile(named(trials, ['grip', 'pinch', 'hold'])),
      'numbered structs and one more': matFile({ s: named(trials, ['trial1', 'trial2', 'rest']) }),
      'numbered variables': matFile({
        fs: 1000,
        ...named(trials, ['emgTrial1', 'emgTrial2', 'emgTrial3'], ({ emg }) => emg),
        ...named(trials, ['forceTrial1', 'forceTrial2', 'forceTrial3'], ({ force }) => force),
      }),
      'channels inside trials': matFile({
        rec: {
          each: trials.map(({ emg, force }) => ({
            fs: 1000,
            ch: {
              each: [
                { name: 'Biceps', data: emg },
                { name: 'Load cell', data: force },
              ],
            },
          })),
        },
      }),
    }),
  )('follow one another in %s', async (_name, file) => {
    const bytes = typeof file === 'string' ? utf8(file) : file;
    const { emg, forceN, layout } = await readRecording(bytes).catch(async (error) => {
      throw new Error(`${error.message} ${outline(await read(file))}`);
    });
    expect([layout.rateHz, emg.channels.map((values) => [...values])]).toEqual([1000, [a]]);
    expect([[...forceN!.values], forceN!.timesS]).toEqual([f, emg.timesS]);
    const pauses = emg.timesS.filter((timeS, i) => timeS - emg.timesS[i - 1] > 0.9);
    expect(pauses).toHaveLength(2);
  });
});

describe('trials', () => {
  it('of EMG alone are told by their lengths, and keep the names of their muscles', async () => {
    const each = UNEVEN.map(({ emg, other }) => ({ muscles: ['VL', 'VM'], emg: [emg, other] }));
    const contents = await read(matFile({ fs: 1000, data: { each } }));
    expect(outline(contents)).toBe('VL emg  1000 600, VM emg  1000 600');
    expect(contents.warnings).toEqual([expect.stringMatching(/^3 trials .* one after another/)]);
  });

  it('of EMG alone and of one length are told by a muscle that comes again, and else suspected', async () => {
    const file = (muscles?: string[]) =>
      matFile({
        fs: 1000,
        data: { each: EVEN.map(({ emg, other }) => ({ emg: [emg, other] })) },
        ...(muscles && { muscles }),
      });
    expect(outline(await read(file(['VL', 'VM'])))).toBe('VL emg  1000 600, VM emg  1000 600');
    expect((await read(file())).warnings).toEqual([expect.stringContaining('if they are trials')]);
  });

  it('are not assumed of numbered channels that each have a clock', async () => {
    const columns = EVEN.flatMap(({ t, emg, force }, i) => [
      ['X[s]', t],
      [`EMG ${i}`, emg],
      ['X[s]', t],
      [`Force ${i}`, force],
    ]);
    expect((await read(beside(columns))).channels).toHaveLength(6);
  });

  it('are suspected of two sides whose EMG and force end apart', async () => {
    const { channels, warnings } = await read(matFile(named(UNEVEN.slice(0, 2), ['left', 'right'])));
    expect([channels.length, warnings]).toEqual([4, [expect.stringContaining('if they are trials')]]);
  });

  it('do not take a shorter trial’s clock for a spoiled one', async () => {
    const file = runs(UNEVEN, (signal, run) => `Run ${run}: ${signal}`).replace('\n0.002,', '\nabout 0.002,');
    await expect(read(file)).rejects.toThrow('Line 4 has "about 0.002"');
  });

  it('never overlap, though they differ in rate', async () => {
    const [first, second] = UNEVEN;
    const { channels } = await read(
      runs(
        [first, { ...second, t: second.t.map((timeS) => 2 * timeS) }],
        (signal, run) => `Run ${run}: ${signal}`,
      ),
    );
    expect(channels.map(({ timesS }) => timesS[0] > 1)).toEqual([false, false, true, true]);
  });

  it('are suspected, but not assumed, of numbered pairs on one clock', async () => {
    const { channels, warnings } = await read(
      beside([
        ['time_s', EVEN[0].t],
        ...EVEN.flatMap(({ emg, force }, i) => [
          [`emg${i}`, emg],
          [`force${i}`, force],
        ]),
      ]),
    );
    expect([channels.length, warnings]).toEqual([6, [expect.stringContaining('if they are trials')]]);
  });
});

describe('signals that were recorded together', () => {
  const [first, second] = UNEVEN;
  it.each(
    Object.entries({
      'two sides': matFile(named(EVEN.slice(0, 2), ['left', 'right'])),
      'two sides in columns': runs(EVEN.slice(0, 2), (signal, run) => `${run > 1 ? 'R' : 'L'}.${signal}`),
      'an EDF file': edfFile(
        ['EMG1', 'Force1', 'EMG2', 'Force2'].map((name, i) => ({ name, unit: '', values: i % 2 ? f : a })),
      ),
      'shares of a maximum': beside([
        ['t', first.t],
        ['EMG %MVC 1', first.emg],
        ['EMG %MVC 2', first.other],
      ]),
      'kinds of signal that end apart': beside([
        ['t', first.t],
        ['EMG: VL', first.emg],
        ['EMG: VM', first.other],
        ['Force: VL', second.force],
        ['Force: VM', second.force],
      ]),
      'two devices': runs(EVEN.slice(0, 2), (signal, run) => `Device ${run}: ${signal}`),
      'an array of sensors': matFile({ fs: 1000, sensors: { each: UNEVEN.map(({ emg }) => ({ emg })) } }),
      'cells of equal length': matFile({ fs: 1000, emg: { cells: EVEN.map(({ emg }) => emg) } }),
      'muscles in one trial': beside([
        ['t', first.t],
        ['Biceps trial 1: EMG', first.emg],
        ['Triceps trial 1: EMG', first.other],
      ]),
      'a sensor that stops early': beside([
        ['t', first.t],
        ['EMG 1', first.emg],
        ['EMG 2', second.emg],
      ]),
      'two sites and one force': beside([
        ['t', first.t],
        ['Upper: EMG', first.emg],
        ['Lower: EMG', second.emg],
        ['Force', first.force],
      ]),
      'names with a full stop': beside([
        ['t', first.t],
        ['Biceps br. EMG', first.emg],
        ['Flex. EMG', second.emg],
      ]),
    }),
  )('stay so in %s', async (_name, file) => {
    const { channels, warnings } = await read(file);
    expect(channels.filter(({ role }) => role === 'emg').length).toBeGreaterThan(1);
    expect(channels.map(({ timesS }) => timesS[0])).toEqual(channels.map(() => 0));
    expect(warnings.join()).not.toContain('trials');
  });
});
