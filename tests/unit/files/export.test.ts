import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { gunzipSync, strFromU8, unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readFile } from '../../../src/files/import/read-file';
import { readRecording } from '../../../src/files/import/read-recording';
import { exportTrials, type ExportOptions } from '../../../src/files/writers/export';
import type { ExportedTrial } from '../../../src/files/writers/types';
import { forceAlone } from '../../../src/recording/force-alone';
import { seededRandom } from '../../../src/recording/random';
import { valueAt } from '../../../src/recording/signals';
import type { Recording } from '../../../src/recording/types';
import { humProminence } from '../../../src/signal/mains';
import { extent, mean } from '../../../src/signal/statistics';
import { effortRecording } from '../../support/files/signals';

const RUNS = { seed: 7, numRuns: 30 };

const trialOf = (recording: Recording, changes: Partial<ExportedTrial> = {}): ExportedTrial => ({
  recording,
  subjectCode: 'S 07',
  side: 'left',
  visitNumber: 2,
  trialNumber: 3,
  purpose: 'hold',
  task: { kind: 'flexion', jointAngleDeg: 90 },
  device: 'Test module',
  simulated: false,
  ...changes,
});

async function exported(trials: ExportedTrial[], format: ExportOptions['format'], filtered = false) {
  const { name, content } = await exportTrials(
    trials.map((trial) => async () => trial),
    { format, filtered },
  );
  return { name, bytes: new Uint8Array(await content.arrayBuffer()) };
}

/** Any rate, scale and offset, with lost samples, a pause, and force on a clock of its own. */
const recordings = fc
  .record({
    seed: fc.nat(),
    rateHz: fc.constantFrom(200, 460, 992.97, 1000, 1259.26, 2148.15),
    length: fc.integer({ min: 60, max: 1500 }),
    scale: fc.constantFrom(1e-5, 1e-3, 1, 2000, 8e6),
    offset: fc.constantFrom(0, 3, -40),
    names: fc.uniqueArray(fc.string({ unit: 'grapheme', minLength: 1, maxLength: 24 }), {
      minLength: 1,
      maxLength: 4,
    }),
    unit: fc.constantFrom('', 'V', 'mV', 'µV'),
    forceHz: fc.constantFrom(0, 80, 133),
  })
  .map(({ seed, rateHz, length, scale, offset, names, unit, forceHz }): Recording => {
    const random = seededRandom(seed);
    let place = 0;
    const skip = (i: number) => (i === 40 ? Math.round(rateHz) : random.below(100) ? 1 : 4);
    const timesS = Float64Array.from({ length }, (_, i) => (i ? (place += skip(i)) : 0) / rateHz);
    const forceTimesS = Float64Array.from(
      { length: Math.floor(timesS[length - 1] * forceHz) },
      (_, i) => 0.004 + i / forceHz,
    );
    return {
      layout: { rateHz, channels: names.map((name) => ({ name, unit, form: 'raw' })) },
      emg: {
        timesS,
        channels: names.map(() => Float32Array.from(timesS, () => scale * (offset + random.normal()))),
      },
      forceN: forceHz
        ? { timesS: forceTimesS, values: Float32Array.from(forceTimesS, (t) => 90 * Math.sin(t)) }
        : undefined,
    };
  });

function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  expect(a.length).toBe(b.length);
  return extent(Array.from(a, (value, i) => Math.abs(value - b[i])))[1];
}

/** One step of each signal, from the physical range in the file's own header. */
function stepsOf(edf: Uint8Array) {
  const number = (at: number, width: number) => Number(strFromU8(edf.subarray(at, at + width)));
  const count = number(252, 4);
  return Array.from(
    { length: count },
    (_, i) => (number(256 + 112 * count + 8 * i, 8) - number(256 + 104 * count + 8 * i, 8)) / 65_535,
  );
}

describe('export, then import', () => {
  it('returns the same samples from CSV', () =>
    fc.assert(
      fc.asyncProperty(recordings, async (recording) => {
        const { emg, forceN, layout } = await readRecording(
          (await exported([trialOf(recording)], 'csv')).bytes,
        );
        expect(emg.channels).toEqual(recording.emg.channels);
        expect(forceN?.values).toEqual(recording.forceN?.values);
        expect(largestDifference(emg.timesS, recording.emg.timesS)).toBeLessThan(1e-7);
        if (forceN) expect(largestDifference(forceN.timesS, recording.forceN!.timesS)).toBeLessThan(1e-7);
        expect(layout.rateHz).toBeCloseTo(recording.layout.rateHz, 1);
        if (recording.layout.channels[0].unit)
          expect(layout.channels[0].unit).toBe(recording.layout.channels[0].unit);
      }),
      RUNS,
    ));

  it('returns the same samples from EDF+, within one step, with their gaps', () =>
    fc.assert(
      fc.asyncProperty(recordings, async (recording) => {
        const { bytes } = await exported([trialOf(recording)], 'edf');
        const [{ emg, forceN }, steps] = [await readRecording(bytes), stepsOf(bytes)];
        expect(largestDifference(emg.timesS, recording.emg.timesS)).toBeLessThan(5e-5);
        recording.emg.channels.forEach((values, channel) => {
          const [low, high] = extent(values);
          expect(steps[channel]).toBeLessThan((1.5 * (high - low)) / 65_535);
          expect(largestDifference(emg.channels[channel], values)).toBeLessThanOrEqual(steps[channel]);
        });
        const expected =
          recording.forceN &&
          [...recording.emg.timesS].map((t) => valueAt(recording.forceN!, t)).filter(Number.isFinite);
        expect(largestDifference(forceN?.values ?? [], expected ?? [])).toBeLessThanOrEqual(steps.at(-2)!);
      }),
      RUNS,
    ));

  it.each(['csv', 'edf'] as const)('keeps the mark of simulated data in %s', async (format) => {
    const { name, bytes } = await exported([trialOf(effortRecording(1), { simulated: true })], format);
    expect([name, (await readFile(bytes)).simulated]).toEqual([
      `S_07_visit-02_trial-03_hold_simulated.${format}`,
      true,
    ]);
  });

  it.each(['csv', 'edf'])('reads the first version of its %s, and refuses a newer one', async (format) => {
    const bytes = readFileSync(`tests/fixtures/exports/trial-1.${format}`);
    const { layout, emg } = await readRecording(bytes);
    expect([layout.rateHz, layout.channels[0].unit]).toEqual([200, 'mV']);
    expect(largestDifference(emg.channels[1], effortRecording(1, 200).emg.channels[1])).toBeLessThan(1e-5);
    const newer = Buffer.from(bytes.toString('latin1').replace('_v1', '_v2'), 'latin1');
    await expect(readFile(newer)).rejects.toThrow(/newer Sinew/);
  });
});

describe('CSV', () => {
  it('holds filtered EMG on request, and estimates at their own times', async () => {
    const recording = effortRecording(4);
    recording.emg.channels[0] = recording.emg.channels[0].map(
      (value, i) => value + 5 + Math.sin((2 * Math.PI * 50 * i) / 500),
    );
    const [timesS, of] = [Float64Array.of(0.02, 0.041), (...values: number[]) => Float32Array.from(values)];
    const trace = { timesS, measuredN: of(0, 0), forceN: of(2, 3), lowerN: of(1, 2), upperN: of(4, 5) };
    const { bytes } = await exported(
      [trialOf(recording, { estimate: { trace, trainedOnThis: true } })],
      'csv',
      true,
    );
    const { channels } = await readFile(bytes);
    expect(channels.map(({ name, role }) => `${name} ${role}`)).toEqual([
      'emg_Biceps_mV emg',
      'emg_Triceps_mV emg',
      'force_N force',
      'estimate_N other',
      'lower_N other',
      'upper_N other',
    ]);
    expect(Math.abs(mean(channels[0].values))).toBeLessThan(0.01);
    expect(humProminence(channels[0].values.subarray(500), 50, 500)).toBeLessThan(3);
    expect([channels[5].timesS, channels[5].values]).toEqual([timesS, trace.upperN]);
    expect(strFromU8(bytes)).toContain(
      '50 Hz notches at 500 Hz / 95% interval from a model trained on this trial',
    );
  });

  it('has no cell that a spreadsheet would run', async () => {
    const recording = effortRecording(1);
    recording.layout.channels[0].name = '=SUM(A1),+1';
    const trial = trialOf(recording, { subjectCode: '@x;=1\n-2', task: { kind: 'custom', name: '",=A1' } });
    const cells = strFromU8((await exported([trial], 'csv')).bytes).split(/[\n,;\t]/);
    expect(cells.filter((cell) => /^[-=+@"]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  });
});

describe('EMG-BIDS', () => {
  it('has the required files and fields, and names the subject by code only', async () => {
    const recording = effortRecording(2);
    const files = unzipSync(
      (await exported([trialOf(recording), trialOf(recording, { trialNumber: 4 })], 'bids')).bytes,
    );
    const stem = (run: number) => `sub-S07/ses-02/emg/sub-S07_ses-02_task-Flexionat90_run-0${run}`;
    const ofRun = (run: number) =>
      ['_emg.edf', '_emg.json', '_channels.tsv'].map((suffix) => stem(run) + suffix);
    expect(Object.keys(files)).toEqual([
      'dataset_description.json',
      'README',
      'participants.tsv',
      ...ofRun(3),
      ...ofRun(4),
    ]);
    const [edf, sidecar, channels] = ofRun(3).map((path) => files[path]);
    expect(JSON.parse(strFromU8(sidecar))).toMatchObject({
      TaskName: 'Flexion at 90°',
      EMGPlacementScheme: 'Other',
      EMGPlacementSchemeDescription: expect.any(String),
      EMGReference: expect.any(String),
      SamplingFrequency: 500,
      PowerLineFrequency: 'n/a',
      RecordingType: 'continuous',
      SoftwareFilters: 'n/a',
    });
    expect(strFromU8(channels)).toBe(
      'name\ttype\tunits\ttarget_muscle\nEMG Biceps\tEMG\tmV\tBiceps\nEMG Triceps\tEMG\tmV\tTriceps\nForce\tMISC\tN\tn/a\n',
    );
    expect((await readFile(edf)).channels.map(({ name }) => name)).toEqual([
      'EMG Biceps',
      'EMG Triceps',
      'Force',
    ]);
    expect(strFromU8(edf.subarray(8, 184)).replace(/ +/g, ' ')).toBe(
      'S_07 X X X Startdate X X X Sinew_v1 01.01.8500.00.00',
    );
  });
});

describe('what an export says of its trial', () => {
  const bidsOf = async (...trials: ExportedTrial[]) => unzipSync((await exported(trials, 'bids')).bytes);
  const textOf = (files: Record<string, Uint8Array>, ending: string) =>
    strFromU8(Object.entries(files).find(([path]) => path.endsWith(ending))![1]);
  const named = (...names: string[]) => {
    const recording = effortRecording(1);
    names.forEach((name, channel) => (recording.layout.channels[channel].name = name));
    return trialOf(recording);
  };

  it('gives different tasks different BIDS labels', async () => {
    const tasks = [
      ...[10, -10, 22.5, 225].map((jointAngleDeg) => ({ kind: 'flexion' as const, jointAngleDeg })),
      ...['Хват', 'Щипок', '握力', 'Pinch 1-2', 'Pinch 12'].map((name) => ({
        kind: 'custom' as const,
        name,
      })),
    ];
    const paths = Object.keys(await bidsOf(...tasks.map((task) => trialOf(effortRecording(1), { task }))));
    const labels = new Set(paths.flatMap((path) => /_task-([a-z\d]+)_/i.exec(path)?.[1] ?? []));
    expect(labels.size).toBe(tasks.length);
    expect([...labels].slice(0, 3)).toEqual(['Flexionat10', 'Flexionatminus10', 'Flexionat22p5']);
  });

  it('names no target muscle where the channel names none', async () => {
    const rows = textOf(await bidsOf(named('Channel 2', 'Plantaris')), '_channels.tsv').split('\n');
    expect(rows.slice(1, 3).map((row) => row.split('\t')[3])).toEqual(['n/a', 'Plantaris']);
  });

  it('calls a trial with a gap discontinuous, and leaves the padding out of its duration', async () => {
    const recording = effortRecording(1);
    recording.emg.timesS = recording.emg.timesS.map((timeS) => (timeS < 0.5 ? timeS : timeS + 0.3));
    expect(JSON.parse(textOf(await bidsOf(trialOf(recording)), '_emg.json'))).toMatchObject({
      RecordingType: 'discontinuous',
      RecordingDuration: 1.3,
    });
  });

  it.each([
    [
      ['Vastus lateralis left', 'Vastus lateralis right'],
      ['EMG Vastus lat L', 'EMG Vastus lat R'],
    ],
    [
      ['Right flexor carpi radialis', 'Right flexor carpi ulnaris'],
      ['EMG 1 flexor c R', 'EMG 2 flexor c R'],
    ],
  ])('keeps the side in the EDF labels of %s', async (names, labels) => {
    const { channels } = await readFile((await exported([named(...names)], 'edf')).bytes);
    expect(channels.slice(0, 2).map(({ name }) => name)).toEqual(labels);
  });

  it('holds a force alone in every format', async () => {
    const forceN = effortRecording(6).forceN!;
    const trial = trialOf({ layout: { rateHz: 50, channels: [] }, ...forceAlone(forceN) });
    for (const format of ['csv', 'edf'] as const) {
      const { channels } = await readFile((await exported([trial], format, true)).bytes);
      expect(channels.map(({ role, unit, rateHz }) => [role, unit, rateHz])).toEqual([['force', 'N', 50]]);
      expect(largestDifference(channels[0].values, forceN.values)).toBeLessThan(0.01);
    }
    const files = await bidsOf(trial);
    const table = files['sub-S07/ses-02/beh/sub-S07_ses-02_task-Flexionat90_run-03_physio.tsv.gz'];
    expect(
      largestDifference(strFromU8(gunzipSync(table)).trim().split('\n').map(Number), forceN.values),
    ).toBeLessThan(1e-4);
    expect(JSON.parse(textOf(files, '_physio.json'))).toMatchObject({
      SamplingFrequency: 50,
      StartTime: 0,
      Columns: ['force'],
    });
  });

  it('marks a stretch with no EMG, keeps its raw samples, and leaves it out of the filtered ones', async () => {
    const recording = effortRecording(8);
    recording.emg.channels[0].fill(0, 1500, 3000);
    const [raw, filtered, edf] = await Promise.all([
      exported([trialOf(recording)], 'csv'),
      exported([trialOf(recording)], 'csv', true),
      exported([trialOf(recording)], 'edf'),
    ]);
    expect(strFromU8(raw.bytes)).toMatch(/unusable EMG: Biceps [23]\.\d-[67]\.\d s/);
    expect(strFromU8(edf.bytes, true)).toContain('\x14BAD_EMG Biceps\x14');
    expect(
      largestDifference((await readRecording(raw.bytes)).emg.channels[0], recording.emg.channels[0]),
    ).toBe(0);
    const [biceps, triceps] = (await readFile(filtered.bytes)).channels;
    expect([biceps.timesS.some((timeS) => timeS > 3.5 && timeS < 5.5), triceps.values.length]).toEqual([
      false,
      4000,
    ]);
  });

  it('gives each estimate its status and intent, and an unusable one no number', async () => {
    const [timesS, values] = [Float64Array.of(0.021, 0.041, 0.061), Float32Array.of(2, 3, NaN)];
    const trace = {
      timesS,
      measuredN: values,
      forceN: values,
      lowerN: values,
      upperN: values,
      status: Uint8Array.of(1, 0, 3),
      intent: Int8Array.of(0, 1, -1),
    };
    const estimate = { trace, trainedOnThis: false, checkedOnThis: true };
    const text = strFromU8((await exported([trialOf(effortRecording(1), { estimate })], 'csv')).bytes);
    expect(text).toContain('upper_N,estimate_status,estimate_intent,estimate_start,sinew_csv_v1');
    expect(text).toContain('not trained on this trial but checked on it');
    expect(text.match(/^0\.0[246]1,.*/gm)).toEqual([
      '0.021,,,,2,2,2,degraded,rest,,',
      '0.041,,,,3,3,3,ok,rising,start,',
      '0.061,,,,,,,unusable,,,',
    ]);
  });
});

describe.skipIf(!process.env.CI && spawnSync('save2gdf').error)('EDF+ in BioSig’s reader', () => {
  it('has the same values', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'sinew-edf-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const recording = effortRecording(6);
    const { bytes } = await exported([trialOf(recording)], 'edf');
    writeFileSync(join(folder, 'trial.edf'), bytes);
    execFileSync('save2gdf', ['-CSV', 'trial.edf', 'trial.csv'], { cwd: folder });
    const [names, ...rows] = readFileSync(join(folder, 'trial.csv'), 'latin1')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    expect(names.join()).toMatch(/EMG Biceps \[mV\].*EMG Triceps \[mV\].*Force \[N\]/);
    const force = [...recording.emg.timesS].map((t) => valueAt(recording.forceN!, Math.min(t, 5.98)));
    [...recording.emg.channels, force].forEach((values, signal) => {
      expect(
        largestDifference(
          rows.map((row) => Number(row[signal])),
          values,
        ),
      ).toBeLessThan(stepsOf(bytes)[signal]);
    });
  });
});
