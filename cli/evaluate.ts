import { parseArgs } from 'node:util';
import Papa from 'papaparse';
import { calibrate } from '../src/analysis/calibration/calibrate';
import { compareCandidates } from '../src/analysis/check/check';
import { estimatesOf, traceOf } from '../src/analysis/replay';
import type { Calibration, MuscleInfluence } from '../src/analysis/report';
import { readRecording } from '../src/files/import/read-recording';
import { MODEL_IDS, type ModelId, type Preset } from '../src/models/catalogue';
import { INTENTS, STATUSES, type Trace } from '../src/models/estimate';
import { assertSameLayout } from '../src/models/features/layout-check';
import { Refusal } from '../src/recording/refusal';
import type { Recording } from '../src/recording/types';
import { runCommand, withFile } from './command';

const USAGE =
  'evaluate --train FILE... --test FILE [--model ID] [--level 0.95] [--horizon-ms 0] [--miv] [--status] [--check FILE...] [--intent]';

interface Flags {
  train: string[];
  check: string[];
  test: string;
  modelId: ModelId;
  preset: Preset;
  level: number;
  horizonMs: number;
  miv: boolean;
  status: boolean;
  intent: boolean;
}

function oneOf<T extends string>(flag: string, text: string, allowed: readonly T[]): T {
  if (allowed.includes(text as T)) return text as T;
  throw new Refusal(`${flag} is "${text}"; give one of ${allowed.join(', ')}.`, 'bad-flag');
}

function numberIn(flag: string, text: string, wanted: string, allowed: (value: number) => boolean): number {
  if (text.trim() !== '' && allowed(Number(text))) return Number(text);
  throw new Refusal(`${flag} is "${text}"; give ${wanted}.`, 'bad-flag');
}

function readFlags(): Flags {
  const { values, tokens } = parseArgs({
    allowPositionals: true,
    tokens: true,
    options: {
      train: { type: 'string', multiple: true },
      check: { type: 'string', multiple: true },
      test: { type: 'string' },
      model: { type: 'string', default: 'auto' },
      preset: { type: 'string', default: 'tuned' },
      level: { type: 'string', default: '0.95' },
      'horizon-ms': { type: 'string', default: '0' },
      status: { type: 'boolean', default: false },
      intent: { type: 'boolean', default: false },
      miv: { type: 'boolean', default: false },
    },
  });
  const lists = { train: [] as string[], check: [] as string[] };
  let flag: string | undefined;
  for (const token of tokens) {
    if (token.kind === 'option-terminator') continue;
    if (token.kind === 'option') flag = token.name;
    if ((flag === 'train' || flag === 'check') && token.value !== undefined) lists[flag].push(token.value);
    else if (token.kind === 'positional')
      throw new Refusal(`"${token.value}" follows no flag that takes it; use ${USAGE}.`, 'bad-flag');
  }
  if (lists.train.length === 0 || !values.test)
    throw new Refusal(`Both --train and --test are needed; use ${USAGE}.`, 'bad-flag');
  return {
    ...lists,
    test: values.test,
    modelId: oneOf('--model', values.model, MODEL_IDS),
    preset: oneOf('--preset', values.preset, ['tuned', 'published']),
    level: numberIn(
      '--level',
      values.level,
      'a share between 0 and 1, such as 0.95',
      (level) => level > 0 && level < 1,
    ),
    horizonMs: numberIn('--horizon-ms', values['horizon-ms'], 'milliseconds from 0', (ms) => ms >= 0),
    miv: values.miv,
    status: values.status,
    intent: values.intent,
  };
}

/** Whether a channel is an envelope is guessed from its shape, so the first file settles it for all. */
function formedLike(first: Recording | undefined, recording: Recording): Recording {
  if (!first) return recording;
  const channels = recording.layout.channels.map((channel, i) => ({
    ...channel,
    form: first.layout.channels[i]?.form ?? channel.form,
  }));
  const layout = { ...recording.layout, channels };
  assertSameLayout({ layout: first.layout, rateTolerance: Infinity }, layout);
  return { ...recording, layout };
}

/** The app would ask for a new calibration after a failed check. Here the best model goes on, unless it is poor. */
async function afterCheck(
  earlier: Calibration,
  checked: Recording[],
  trials: Recording[],
): Promise<Calibration> {
  const { check, best } = await compareCandidates(earlier, checked, trials, {});
  if (check.calibration) return check.calibration;
  if (best.report.verdict.grade === 'poor')
    throw new Refusal(
      'No model follows the force in the check files; check their electrodes, or train on new recordings.',
      'failed-check',
    );
  const warning =
    'The check’s error is above the calibration’s limit, so the app would ask for a new calibration.';
  return { ...best, report: { ...best.report, warnings: [...(best.report.warnings ?? []), warning] } };
}

const digits = (value: number): number => Number(value.toPrecision(7));

function influenceCsv(influence: MuscleInfluence[]): string {
  const data = influence.map(({ name, mivN, share }) => [name, digits(mivN), digits(share)]);
  return Papa.unparse({ fields: ['channel', 'miv_N', 'share'], data }, { newline: '\n' });
}

/** An unusable row has empty numbers, and without its status it is left out. */
function traceCsv(
  { timesS, forceN, lowerN, upperN, status = new Uint8Array(), intent }: Trace,
  { status: withStatus, intent: withIntent }: Flags,
): string {
  const asked = (...words: string[]): string[] => words.filter((_, i) => [withIntent, withStatus][i]);
  const rows = Array.from(timesS).flatMap((timeS, row) => {
    const name = STATUSES[status[row]];
    if (name === 'unusable' && !withStatus) return [];
    const numbers = [forceN, lowerN, upperN].map((column) =>
      name === 'unusable' ? '' : digits(column[row]),
    );
    return [timeS.toFixed(2), ...numbers, ...asked(INTENTS[intent?.[row] ?? -1] ?? '', name)].join();
  });
  return [['time_s,force_N,lower_N,upper_N', ...asked('intent', 'status')].join(), ...rows].join('\n');
}

await runCommand(async () => {
  const flags = readFlags();
  const { train, check, test, modelId, preset, level, horizonMs, miv } = flags;
  const trials: Recording[] = [];
  const warnings: string[] = [];
  const read = (path: string, role: 'training' | 'check' | 'test'): Promise<Recording> =>
    withFile(path, async (bytes) => {
      const ignoreForce = role === 'test';
      const onWarning = (message: string): void => void warnings.push(`${path}: ${message}`);
      const recording = await readRecording(bytes, { ignoreForce, onWarning });
      if (ignoreForce || recording.forceN) return formedLike(trials[0], recording);
      throw new Refusal(
        `A ${role} file needs a force column, such as force_N; add one, or leave the file out.`,
        'no-force',
      );
    });
  for (const path of train) trials.push(await read(path, 'training'));
  const tested = await read(test, 'test');
  const checked: Recording[] = [];
  for (const path of check) checked.push(await read(path, 'check'));
  // A model that needs the angle would only do worse on a test file that has none.
  if (!tested.angleDeg && !miv) for (const trial of [...trials, ...checked]) delete trial.angleDeg;
  const first = await calibrate(trials, { modelId, preset, horizonMs }, { skipInfluence: !miv });
  const { model, report } = checked.length > 0 ? await afterCheck(first, checked, trials) : first;
  warnings.push(...(report.warnings ?? []));
  const result = miv
    ? influenceCsv(report.influence)
    : traceCsv(traceOf(await estimatesOf(model, tested, { level }), tested, horizonMs), flags);
  // Held back until now, so that a refusal stands alone.
  for (const warning of warnings) console.error(warning);
  return result;
});
