import { INTENTS, isStart, STATUSES } from '../../models/estimate';
import { hasEmg } from '../../recording/force-alone';
import { indexAt, unbrokenRuns } from '../../recording/signals';
import { taskLabel } from '../../recording/task';
import type { EmgChannel, Recording } from '../../recording/types';
import { CausalFilter } from '../../signal/causal-filter';
import { emgFilter } from '../../signal/filter-design';
import { detectMains } from '../../signal/mains';
import { badStretches, type BadStretch } from '../../signal/quality/bad-stretches';
import { unitInName } from '../names/units';
import { distinctNames } from '../names/words';
import { CSV_VERSION } from '../readers/table/dialects';
import { encode, type ExportedTrial } from './types';

/** Columns that share their times. */
interface Group {
  timesS: Float64Array;
  columns: Float32Array[];
  names: string[];
  /** Last columns, of words. */
  words?: ((index: number) => string)[];
}

const TICKS_PER_S = 1e7;
const ROWS_A_PIECE = 4096;
const LOWEST_FILTERED_RATE_HZ = 50;
const MOST_LISTED_STRETCHES = 50;

/** The fewest digits that read back as the same sample. */
function sampleText(value: number): string {
  if (!Number.isFinite(value)) return '';
  const short = Number(value.toPrecision(7));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

/** Starts with "emg_" and has no signs but underscores, so no spreadsheet takes it for a formula. */
function columnName({ name, unit, form }: EmgChannel): string {
  const plain = (text: string): string => text.replaceAll('µ', 'u').replace(/[^\p{L}\p{N}]+/gu, '_');
  const words = [
    'emg',
    plain(name).replace(/^_?emg_/i, ''),
    form === 'envelope' && !/envelope/.test(name) ? form : '',
  ];
  const suffix = unitInName(plain(name)) === unit && words[2] === '' ? '' : plain(unit);
  return [...words, suffix].join('_').replace(/_+/g, '_').replace(/_$/, '');
}

/** The app's causal cleaning, started afresh after each pause. An envelope has no spectrum to clean. */
function cleaned(
  { emg, layout }: Recording,
  bad: BadStretch[],
): { columns: Float32Array[]; description: string } {
  if (layout.rateHz < LOWEST_FILTERED_RATE_HZ) return { columns: emg.channels, description: 'raw EMG' };
  const mainsHz = detectMains(emg.channels, layout.rateHz);
  const sections = emgFilter(layout.rateHz, mainsHz);
  const runs = unbrokenRuns(emg.timesS);
  const columns = emg.channels.map((raw, channel) => {
    if (layout.channels[channel].form === 'envelope') return raw.slice();
    const filtered = new Float32Array(raw.length);
    for (const [from, to] of runs)
      filtered.set(new CausalFilter(sections).push(raw.subarray(from, to)), from);
    return filtered;
  });
  for (const { channel, fromS, toS } of bad)
    columns[channel].fill(NaN, indexAt(emg.timesS, fromS), indexAt(emg.timesS, toS));
  return { columns, description: `band-passed EMG${mainsHz ? ` with ${mainsHz} Hz notches` : ''}` };
}

function groupsOf({ recording, estimate }: ExportedTrial, emgColumns: Float32Array[]): Group[] {
  const { emg, layout, forceN, angleDeg } = recording;
  const names = distinctNames(layout.channels.map(columnName));
  const groups: Group[] = hasEmg(layout) ? [{ timesS: emg.timesS, columns: emgColumns, names }] : [];
  if (forceN) groups.push({ timesS: forceN.timesS, columns: [forceN.values], names: ['force_N'] });
  if (angleDeg) groups.push({ timesS: angleDeg.timesS, columns: [angleDeg.values], names: ['angle_deg'] });
  if (!estimate) return groups;
  const { timesS, forceN: estimateN, lowerN, upperN, status, intent } = estimate.trace;
  return [
    ...groups,
    {
      timesS,
      columns: [estimateN, lowerN, upperN],
      names: ['estimate_N', 'lower_N', 'upper_N', 'estimate_status', 'estimate_intent', 'estimate_start'],
      words: [
        (index) => (status ? STATUSES[status[index]] : ''),
        (index) => INTENTS[intent?.[index] ?? -1] ?? '',
        (index) => (isStart(estimate.trace, index) ? 'start' : ''),
      ],
    },
  ];
}

function noteOn(
  { subjectCode, task, side, estimate, recording }: ExportedTrial,
  emg: string,
  bad: BadStretch[],
): string {
  const { layout } = recording;
  const parts = [
    `subject ${subjectCode}`,
    `${taskLabel(task)} (${side})`,
    `${hasEmg(layout) ? emg : 'force alone'} at ${layout.rateHz} Hz`,
  ];
  if (estimate) {
    const checked = estimate.checkedOnThis && !estimate.trainedOnThis ? ' but checked on it' : '';
    parts.push(
      `95% interval from a model ${estimate.trainedOnThis ? '' : 'not '}trained on this trial${checked}`,
    );
    if (estimate.byWeights) parts.push('model calibrated with weights');
    if (estimate.unchecked) parts.push('model from another visit and not checked on this placement');
  }
  const stretches = bad.map(
    ({ channel, fromS, toS }) => `${layout.channels[channel].name} ${fromS.toFixed(1)}-${toS.toFixed(1)} s`,
  );
  if (stretches.length > MOST_LISTED_STRETCHES) stretches.splice(MOST_LISTED_STRETCHES, Infinity, 'more');
  if (stretches.length > 0) parts.push(`unusable EMG: ${stretches.join(' and ')}`);
  // No separator stays in it, so it remains one cell under any regional setting.
  return parts.join(' / ').replace(/[\p{C},;"|]+/gu, ' ');
}

/** A row for each time at which anything was sampled. A cell is empty where its signal has no sample then. */
export function* csvPieces(trial: ExportedTrial, filtered: boolean): Generator<Uint8Array> {
  const bad = badStretches(trial.recording);
  const emg =
    filtered && hasEmg(trial.recording.layout)
      ? cleaned(trial.recording, bad)
      : { columns: trial.recording.emg.channels, description: 'raw EMG' };
  const groups = groupsOf(trial, emg.columns);
  const format = `sinew_csv_v${CSV_VERSION}${trial.simulated ? '_simulated' : ''}`;
  const header = ['time_s', ...groups.flatMap(({ names }) => names), format].join();
  // Excel needs the mark to see UTF-8, and other programs are better off without.
  let note = noteOn(trial, emg.description, bad);
  let lines = [/[^ -~]/.test(header + note) ? `\ufeff${header}` : header];
  const next = groups.map(() => 0);
  for (;;) {
    const ticks = groups.map(({ timesS }, group) =>
      Math.round((timesS[next[group]] ?? Infinity) * TICKS_PER_S),
    );
    const tick = Math.min(...ticks);
    if (tick === Infinity) break;
    let line = String(tick / TICKS_PER_S);
    for (const [group, { columns, words = [] }] of groups.entries()) {
      const index = ticks[group] === tick ? next[group]++ : -1;
      for (const values of columns) line += index < 0 ? ',' : `,${sampleText(values[index])}`;
      for (const wordAt of words) line += index < 0 ? ',' : `,${wordAt(index)}`;
    }
    if (lines.length === ROWS_A_PIECE) {
      yield encode(`${lines.join('\n')}\n`);
      lines = [];
    }
    lines.push(`${line},${note}`);
    note = '';
  }
  yield encode(`${lines.join('\n')}\n`);
}
