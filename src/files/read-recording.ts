import { Refusal } from '../recording/refusal';
import type { Recording, Series } from '../recording/types';
import { measureRate } from './rate';

export interface RecordingOptions {
  /** Force columns are not read at all. */
  ignoreForce?: boolean;
  /** For a file that has neither times nor a rate. */
  rateHz?: number;
}

/** The recording in a file whose roles are clear, on the file's own clock. */
export async function readRecording(bytes: Uint8Array, options: RecordingOptions = {}): Promise<Recording> {
  const lines = new TextDecoder().decode(bytes).trim().split(/\r?\n/);
  const [names, ...rows] = lines.map((line) => line.split(','));
  const series = (column: number): Series => {
    const filled = rows.filter((row) => row[column]);
    const values = Float32Array.from(filled, (row) => Number(row[column]));
    if (!values.every(Number.isFinite)) throw new Refusal(`Column ${names[column]} holds text; remove it.`);
    return { timesS: Float64Array.from(filled, (row) => Number(row[0])), values };
  };
  const named = (name: string): Series | undefined =>
    names.includes(name) ? series(names.indexOf(name)) : undefined;
  const emgNames = names.filter((name) => name.startsWith('emg'));
  const emg = emgNames.map((name) => series(names.indexOf(name)));
  const rateHz = emg[0] && (measureRate(emg[0].timesS)?.rateHz ?? options.rateHz);
  if (names[0] !== 'time_s' || !rateHz) throw new Refusal('The file needs a time_s and an emg column.');
  const channels = emgNames.map((name) => ({
    name,
    unit: /_([mu]?V)$/.exec(name)?.[1] ?? '',
    form: 'raw' as const,
  }));
  return {
    layout: { rateHz, channels },
    emg: { timesS: emg[0].timesS, channels: emg.map(({ values }) => values) },
    forceN: options.ignoreForce ? undefined : named('force_N'),
    angleDeg: named('angle_deg'),
  };
}
