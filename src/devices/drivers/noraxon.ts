import * as v from 'valibot';
import type { Reason } from '../../recording/refusal';
import { ascii, command, repeat } from '../decoding/bytes';
import {
  isEmg,
  type Command,
  type Decoder,
  type DeviceFrame,
  type Driver,
  type StreamFormat,
} from '../driver';
import type { Packet } from '../source';
import { valueAs } from '../text/column-use';
import { sensorColumns, type SensorSettings } from '../text/sensors';

const HEADERS = v.object({
  headers: v.array(
    v.object({
      index: v.number(),
      name: v.string(),
      type: v.string(),
      units: v.nullish(v.string(), ''),
      samplerate: v.number(),
    }),
  ),
});
const SAMPLES = v.object({
  channels: v.array(
    v.object({
      index: v.number(),
      sampleindex: v.optional(v.number()),
      samples: v.array(v.nullable(v.number())),
    }),
  ),
});
type Header = v.InferOutput<typeof HEADERS>['headers'][number];
type Block = v.InferOutput<typeof SAMPLES>['channels'][number];

/** One channel may be this far ahead of another before that one counts as silent. */
const LONGEST_LEAD_S = 1;

const SILENT: Reason = {
  code: 'system-silent',
  message: 'MR3 sends no samples; start a measurement in it, with HTTP streaming on.',
};

function parsed<Schema extends v.GenericSchema>(
  schema: Schema,
  bytes: Uint8Array,
): v.InferOutput<Schema> | undefined {
  try {
    return v.parse(schema, JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    return undefined;
  }
}

/** The others are vectors, of three numbers a sample. */
const scalarsIn = (reply: Uint8Array): Header[] | undefined =>
  parsed(HEADERS, reply)?.headers.filter(
    ({ type, samplerate }) => !type.includes('vector') && samplerate > 0,
  );

/** One channel's samples that wait for the others'. */
class Queue {
  values: number[] = [];
  private last: { at?: number; count: number } = { count: 0 };

  /** Returns how many samples are missing before the block. */
  push({ sampleindex, samples }: Block): number {
    const step = (sampleindex ?? NaN) - (this.last.at ?? NaN);
    // No source says whether the index is that of a block's first sample or of its last.
    const missing = step === samples.length ? 0 : step - this.last.count || 0;
    this.last = { at: sampleindex, count: samples.length };
    this.values = [...(missing ? [] : this.values), ...samples.map((value) => value ?? NaN)];
    return missing;
  }
}

/** Each reply holds all that is new of every channel. The EMG sets the pace, and other rates are spread over it. */
class NoraxonDecoder implements Decoder {
  format: StreamFormat | undefined;
  problem: Reason | undefined;
  outgrown = false;
  private headers: Header[] = [];
  /** Undefined until the first samples of a connection, which are a backlog of unknown age. */
  private queues: Queue[] | undefined;
  private lost = 0;

  constructor(private readonly settings: SensorSettings) {}

  push({ bytes }: Packet): DeviceFrame[] {
    const blocks = parsed(SAMPLES, bytes)?.channels;
    if (!blocks) this.learn(scalarsIn(bytes) ?? []);
    const { format, queues, headers } = this;
    if (!blocks || !format?.rateHz || this.outgrown) return [];
    this.queues ??= headers.map(() => new Queue());
    if (!queues) return [];

    const paced = queues.filter((_, index) => isEmg(format.columns[index]));
    let missing = 0;
    for (const block of blocks.filter(({ samples }) => samples.length > 0)) {
      const queue = queues[headers.findIndex(({ index }) => index === block.index)];
      const gap = queue?.push(block);
      if (paced.includes(queue)) missing = Math.max(missing, gap);
    }
    this.lost += missing;
    return this.framesOf(queues, paced.length > 0 ? paced : queues.slice(0, 1), format);
  }

  reset(): void {
    this.queues = undefined;
    this.lost = 0;
  }

  private learn(headers: Header[]): void {
    if (headers.length === 0) return;
    if (this.format) return void (this.outgrown ||= JSON.stringify(headers) !== JSON.stringify(this.headers));
    const sensors = headers.map(({ name, index, type, units }) => ({
      name: headers.filter((other) => other.name === name).length > 1 ? `${name} ${index}` : name,
      unit: units.replace(/^uV$/, 'µV'),
      emg: /emg/i.test(type) || /^[uµμ]V$/.test(units),
    }));
    const columns = sensorColumns(sensors, this.settings);
    this.headers = headers;
    this.format = {
      columns,
      rateHz: headers[Math.max(0, columns.findIndex(isEmg))].samplerate,
      byName: true,
    };
  }

  private framesOf(queues: Queue[], paced: Queue[], { columns, rateHz = 0 }: StreamFormat): DeviceFrame[] {
    const lengths = paced.map(({ values }) => values.length);
    const count = Math.min(...lengths);
    const odd = this.headers.findIndex(
      ({ samplerate }, index) => isEmg(columns[index]) && samplerate !== rateHz,
    );
    if (odd >= 0 || Math.max(...lengths) - count > LONGEST_LEAD_S * rateHz) {
      const { name } = columns[odd >= 0 ? odd : queues.indexOf(paced[lengths.indexOf(count)])];
      const message = `${name} does not keep pace with the other EMG; check its sensor and its rate in MR3, or ignore it.`;
      this.problem = { code: 'sensor-out-of-pace', values: { name }, message };
      for (const queue of queues) queue.values = [];
      return [];
    }
    if (count === 0) {
      for (const queue of queues) queue.values = queue.values.slice(-LONGEST_LEAD_S * rateHz);
      return [];
    }
    const series = queues.map((queue) =>
      paced.includes(queue) ? queue.values.splice(0, count) : spread(queue.values.splice(0), count),
    );
    this.problem = undefined;
    return repeat(count, (row): DeviceFrame[] => {
      const values = series.map((samples, index) => valueAs(columns[index].use, samples[row]));
      const sound = values.every(
        (value, index) => !isEmg(columns[index]) || Number.isFinite(Math.fround(value)),
      );
      const { lost } = this;
      this.lost = sound ? 0 : lost + 1;
      return sound ? [{ values, lost }] : [];
    }).flat();
  }
}

/** `values` at even distances over `count` frames, with NaN between them. */
function spread(values: number[], count: number): number[] {
  const frames = repeat(count, () => NaN);
  values.forEach((value, index) => (frames[Math.ceil(((index + 1) * count) / values.length) - 1] = value));
  return frames;
}

const listed: Command = {
  bytes: ascii('/headers'),
  isReply: () => true,
  followUp: (reply) =>
    ['/disable/all', ...(scalarsIn(reply) ?? []).map(({ index }) => `/enable/${index}`)].map((path) =>
      command(path),
    ),
};

export const noraxon: Driver<SensorSettings> = {
  id: 'noraxon',
  name: 'Noraxon MR3 (network)',
  role: 'emg',
  hint: 'Turn HTTP streaming on in MR3, and start a measurement. No other program may read the stream meanwhile.',
  defaults: { sensors: [] },
  fields: [],
  bridge: 'noraxon',
  commands: () => ({ start: [listed], poll: ascii('/samples'), pollGapMs: 20, ifSilent: SILENT }),
  decoder: (settings) => new NoraxonDecoder(settings),
};
