import { describe, expect, it } from 'vitest';
import { summarise } from '../../../src/files/import/choices';
import { cutsOf, recordingOf, suggestOffsetS, cutIntoTrials } from '../../../src/files/import/import-plan';
import { previewOf } from '../../../src/files/import/preview';
import { openQuestion } from '../../../src/files/import/questions';
import { readRecording } from '../../../src/files/import/read-recording';
import { readFile } from '../../../src/files/import/read-file';
import { joinArrays } from '../../../src/recording/signals';
import { delimited, effortAt, effortRecording, utf8 } from '../../support/files/signals';

const long = effortRecording(70, 250);
const [biceps, triceps] = long.emg.channels;

async function open(header: string, length: number, row: (i: number) => unknown[]) {
  const contents = await readFile(utf8(`${header}\n${delimited(Array.from({ length }, (_, i) => row(i)))}`));
  return { channels: contents.channels, choices: summarise(contents).guesses };
}

const emgFile = (startS = 0) => open('time_s,emg_biceps', 7500, (i) => [startS + i / 250, biceps[i]]);

describe('the first guesses', () => {
  it('name muscles, tell envelopes, and leave out flat channels and all forces but one', async () => {
    const row = (i: number) => {
      const effort = effortAt(i / 250);
      return [i / 250, biceps[i], 0.02 + effort * (1 + triceps[i] / 9), 0, effort, 90 * effort, 10 + i / 250];
    };
    const { choices } = await open(
      'Time,Ultium EMG-FCR RT (uV),EMG 2,EMG 3,Fx (N),Fz (N),Elbow angle',
      7500,
      row,
    );
    expect(choices.map(({ role }) => role)).toEqual(['emg', 'emg', 'other', 'other', 'force', 'angle']);
    expect(choices.slice(0, 2)).toMatchObject([
      { name: 'Flexor carpi radialis right', unit: 'µV', form: 'raw' },
      { name: 'EMG 2', form: 'envelope' },
    ]);
  });
});

describe('a plan', () => {
  it('asks for the rate, then the scale of a force in volts, and converts by the answers', async () => {
    const emg = await open('emg,force (V)', 500, (i) => [biceps[i], i % 5 ? '' : 2.5]);
    expect(() => recordingOf({ emg })).toThrow(/Enter the rate/);
    for (const choice of emg.choices) choice.speed = 500;
    expect(openQuestion(emg.choices)).toMatch(/The force is in V/);
    Object.assign(emg.choices[1], { scale: -100, zero: 0.5 });
    const { layout, forceN } = recordingOf({ emg });
    expect([layout.rateHz, forceN!.timesS[1], forceN!.values[0]]).toEqual([500, 0.01, -200]);
  });

  it.each([
    ['force_kg', 'forceN', 19.6133],
    ['force (lbf)', 'forceN', 8.89644],
    ['angle (rad)', 'angleDeg', 114.5916],
  ] as const)('converts %s', async (name, signal, expected) => {
    const emg = await open(`time_s,emg,${name}`, 50, (i) => [i / 250, biceps[i], 2]);
    expect(recordingOf({ emg })[signal]!.values[0]).toBeCloseTo(expected, 3);
  });

  it('does not take a goniometer’s volts for degrees', async () => {
    const rows = (i) => [i / 250, biceps[i], 2 + (i % 9) / 10];
    const emg = await open('time_s,emg,angle (V)', 50, rows);
    expect(() => recordingOf({ emg })).toThrow(/The angle is in V/);
    emg.choices[1].unit = 'deg';
    expect(recordingOf({ emg }).angleDeg!.values[0]).toBe(2);
    const text = ['time_s,emg,angle (V)', ...Array.from({ length: 50 }, (_, i) => rows(i))].join('\n');
    const warnings = [];
    const read = await readRecording(new TextEncoder().encode(text), {
      onWarning: (said) => warnings.push(said),
    });
    expect([read.angleDeg, warnings]).toEqual([undefined, [expect.stringContaining('is in V')]]);
  });

  it('turns a torque into newtons only through a lever length', async () => {
    const emg = await open('time_s,emg,Torque_ft-lb', 50, (i) => [i / 250, biceps[i], 10 + (i % 9)]);
    for (const leverCm of [undefined, 0, -30, 0.3]) {
      emg.choices[1].leverCm = leverCm;
      expect(() => recordingOf({ emg })).toThrow(/lever length/);
    }
    emg.choices[1].leverCm = 25;
    expect(recordingOf({ emg }).forceN!.values[0]).toBeCloseTo(13.5582 / 0.25, 3);
    emg.choices[1].role = 'force';
    expect(openQuestion(emg.choices)).toMatch(/ft-lb is not a unit of force/);
  });

  it('asks about a rate that makes no sense, and takes either answer', async () => {
    const emg = await open('Sample rate: 2 Hz\nemg', 500, (i) => [biceps[i]]);
    expect(openQuestion(emg.choices)).toMatch(/too slow for raw EMG/);
    for (const speed of [1, 1000]) {
      emg.choices[0].speed = speed;
      expect(recordingOf({ emg }).layout.rateHz).toBe(2 * speed);
    }
  });

  it('makes trials with no EMG channel of a force alone, cut in its rests', async () => {
    const emg = await open('time_s,force_N', 1400, (i) => [i / 20, -200 * effortAt(i / 20)]);
    const recording = recordingOf({ emg });
    const { cutsS, activity } = previewOf({ emg });
    expect([recording.layout, activity, cutsS.map((cutS) => effortAt(cutS))]).toEqual([
      { rateHz: 20, channels: [] },
      undefined,
      [0, 0, 0, 0],
    ]);
    for (const trial of cutIntoTrials(recording, cutsS))
      expect(trial.emg.timesS).toEqual(trial.forceN!.timesS);
  });

  it('keeps only the times at which every EMG channel has a sample, on the fastest clock', async () => {
    const emg = await open('time_s,emg a,time_s,emg b', 100, (i) => [
      i / 1000,
      i === 20 ? '' : i % 7,
      i / 800,
      (i % 2) * 10,
    ]);
    const { timesS, channels } = recordingOf({ emg }).emg;
    expect([timesS.length, timesS.includes(0.02), channels[1][1]]).toEqual([99, false, expect.closeTo(8)]);
  });

  it('finds the offset of a separate force file from its shape, and applies the one it is given', async () => {
    const force = await open('time_s,force_N', 500, (i) => [i / 20, 200 * effortAt(i / 20 + 3.4 - 0.05)]);
    expect(Math.abs(suggestOffsetS(await emgFile(), force) - 3.4)).toBeLessThan(0.06);
    const plan = { emg: await emgFile(100), sensor: { file: force, offsetS: 15 } };
    expect(recordingOf(plan).forceN!.timesS[0]).toBe(115);
    expect(previewOf(plan).cautions).toEqual([expect.stringContaining('covers only 50%')]);
  });

  it('takes the offset from a clock that both files share', async () => {
    const force = await open('time_s,force_N', 500, (i) => [1.7e9 - 1.25 + i / 20, i % 9]);
    expect(suggestOffsetS(await emgFile(1.7e9), force)).toBe(-1.25);
  });
});

describe('splitting', () => {
  it('cuts a long recording in its rests, and loses no sample', () => {
    const cutsS = cutsOf(long, undefined);
    expect(cutsS).toHaveLength(4);
    for (const cutS of cutsS) expect(effortAt(cutS - 1) + effortAt(cutS + 1)).toBe(0);
    const trials = cutIntoTrials(long, cutsS);
    expect(trials.map(({ emg }) => emg.timesS[0])).toEqual([0, 0, 0, 0, 0]);
    expect(
      joinArrays(
        Float32Array,
        trials.map(({ emg }) => emg.channels[1]),
      ),
    ).toEqual(triceps);
    expect(
      joinArrays(
        Float32Array,
        trials.map(({ forceN }) => forceN!.values),
      ),
    ).toEqual(long.forceN!.values);
  });

  it('leaves whole a short recording, a steady one, and one that the user keeps so', () => {
    const steady = { ...long, emg: { ...long.emg, channels: [biceps.map((_, i) => Math.sin(i * i))] } };
    expect([cutsOf(effortRecording(40), undefined), cutsOf(steady, true), cutsOf(long, false)]).toEqual([
      [],
      [],
      [],
    ]);
  });
});
