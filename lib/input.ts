// The app trusts its own samples. A program's may be anything, so they are checked here.
import * as v from 'valibot';
import { Refusal } from '../src/recording/refusal';
import type { Layout, Series, Signals } from './sinew';

/** Enough steps to tell a wrong clock from a few gaps, and how many periods the shortest may last. */
const [CLOCK_STEPS, MOST_PERIODS] = [20, 1.9];

export function parsed<T>(schema: v.GenericSchema<T>, input: unknown, code: string, message: string): T {
  if (v.is(schema, input)) return input;
  throw new Refusal(message, code);
}

export const finite = v.pipe(v.number(), v.finite());

export function bytesOf(input: unknown): Uint8Array<ArrayBuffer> {
  if (input instanceof ArrayBuffer || input instanceof Uint8Array) return new Uint8Array(input);
  throw new Refusal('That is not a file’s contents; read the file, and give a Uint8Array.', 'bad-bytes');
}

const layoutSchema = v.object({
  rateHz: v.pipe(finite, v.gtValue(0)),
  channels: v.pipe(
    v.array(
      v.object({
        name: v.string(),
        unit: v.string(),
        form: v.picklist(['raw', 'envelope']),
        range: v.optional(v.tuple([finite, finite])),
      }),
    ),
    v.nonEmpty(),
  ),
});

export function layoutOf(input: unknown): Layout {
  const message = 'That is not a layout; give { rateHz, channels: [{ name, unit, form: "raw" }] }.';
  return v.parse(layoutSchema, parsed(layoutSchema, input, 'bad-layout', message));
}

const badSamples = (message: string): Refusal => new Refusal(message, 'bad-samples');

function copyOf<T extends Float32Array | Float64Array>(
  Type: new (values: ArrayLike<number>) => T,
  input: unknown,
  name: string,
  length?: number,
): T {
  if (!Array.isArray(input) && !(ArrayBuffer.isView(input) && 'length' in input))
    throw badSamples(`${name} is not an array; give a ${Type.name}.`);
  const values = input as number[];
  if (values.length !== (length ?? values.length))
    throw badSamples(`${name} has ${values.length} values for ${length} times; give one for each.`);
  // A conversion would turn null into 0, and a number that is too large into infinity.
  const at = values.findIndex((value) => !Number.isFinite(value) || !Number.isFinite(Math.fround(value)));
  if (at >= 0) throw badSamples(`${name}[${at}] is ${values[at]}; leave a lost sample out, with its time.`);
  return new Type(values);
}

function timesOf(input: unknown, name: string, afterS = -Infinity): Float64Array {
  const timesS = copyOf(Float64Array, input, name);
  const at = timesS.findIndex((timeS, i) => timeS < (timesS[i - 1] ?? afterS));
  if (at < 0) return timesS;
  throw new Refusal(
    `${name}[${at}] goes back in time; give samples in order, and open a new predictor for a new clock.`,
    'time-goes-back',
  );
}

export function seriesOf(input: Series, name: string): Series {
  const timesS = timesOf(input?.timesS, `${name}.timesS`);
  return { timesS, values: copyOf(Float32Array, input.values, `${name}.values`, timesS.length) };
}

/** A copy. `afterS` is the time of the last sample before these. */
export function signalsOf(input: Signals, { rateHz, channels }: Layout, afterS?: number): Signals {
  const timesS = timesOf(input?.emg?.timesS, 'emg.timesS', afterS);
  const { emg, forceN, angleDeg } = input;
  if (!Array.isArray(emg.channels) || emg.channels.length !== channels.length)
    throw badSamples(`emg.channels does not suit the layout; give ${channels.length} arrays, one a channel.`);
  const isSlow = (timeS: number, i: number): boolean =>
    i === 0 || (timeS - timesS[i - 1]) * rateHz > MOST_PERIODS;
  if (timesS.length > CLOCK_STEPS && timesS.every(isSlow))
    throw new Refusal(
      `The times are too far apart for ${rateHz} Hz; give them in seconds, and the true rate in the layout.`,
      'wrong-clock',
    );
  return {
    emg: {
      timesS,
      channels: emg.channels.map((values, c) =>
        copyOf(Float32Array, values, `emg.channels[${c}]`, timesS.length),
      ),
    },
    forceN: forceN && seriesOf(forceN, 'forceN'),
    angleDeg: angleDeg && seriesOf(angleDeg, 'angleDeg'),
  };
}
