import * as v from 'valibot';
import { Refusal } from '../../recording/refusal';

/** A number with a refusal that names it and its limits. */
export function between(name: string, low: number, high: number, unit = ''): v.GenericSchema<number> {
  const message = `${name} must be a number from ${low} to ${high}${unit}.`;
  return v.pipe(v.number(message), v.minValue(low, message), v.maxValue(high, message));
}

export function parseOrRefuse<T>(schema: v.GenericSchema<T>, input: unknown): T {
  const result = v.safeParse(schema, input);
  if (!result.success) throw new Refusal(result.issues[0].message, 'bad-entry');
  return result.output;
}

export const repeatsSchema = v.pipe(between('Repeats', 1, 30), v.integer('Repeats must be a whole number.'));
