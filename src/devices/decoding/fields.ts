import { Refusal } from '../../recording/refusal';
import type { DeviceColumn, Driver, Field, DeviceSettings } from '../driver';
import { repeat } from './bytes';

export const BAUD_RATE: Field = {
  key: 'baudRate',
  label: 'Baud rate',
  min: 300,
  max: 4_000_000,
  whole: true,
};
export const LOWEST_RAW_HZ = 200;
/** Any slower, and the wait between two samples would pass for a pause. */
export const LOWEST_ENVELOPE_HZ = 5;
export const OWN_RATE: Field = {
  key: 'rateHz',
  label: 'Rate (Hz; 0 for its own)',
  min: 0,
  max: 20_000,
  declares: true,
};

export function choice(key: string, label: string, values: (string | number)[]): Field {
  return { key, label, options: values.map((value) => [value, String(value)]) };
}

/** Unsigned converter counts, whose scale to volts is unknown. */
export function countColumns(count: number, bits: number): DeviceColumn[] {
  return repeat(count, (index) => ({ name: `Channel ${index + 1}`, kind: 'raw', range: [0, 2 ** bits - 1] }));
}

const AXES = ['Fx', 'Fy', 'Fz', 'Mx', 'My', 'Mz'];

export type AxisSettings = { axis: string; leverCm: number };
export const AXIS_DEFAULTS: AxisSettings = { axis: 'Fz', leverCm: 5 };
export const AXIS_FIELDS: Field[] = [
  choice('axis', 'Axis', AXES),
  { key: 'leverCm', label: 'Lever for M axes (cm)', min: 0.1, max: 200 },
];

/** A moment, as in pronation, is read as the force at the end of the lever. */
export function axisColumns({ axis, leverCm }: AxisSettings): DeviceColumn[] {
  return AXES.map((name, index) => ({
    name,
    kind: name === axis ? 'force' : 'ignore',
    toNewtons: index < 3 ? 1 : 100 / leverCm,
  }));
}

function complaint(field: Field, value: DeviceSettings[string]): string | undefined {
  if ('options' in field)
    return field.options.some(([option]) => option === value) ? undefined : 'one of the list';
  if ('pattern' in field)
    return new RegExp(field.pattern).test(String(value)) ? undefined : `like ${field.example}`;
  const fits = typeof value === 'number' && value >= field.min && value <= field.max;
  if ((fits && (!field.whole || Number.isInteger(value))) || (field.orZero && value === 0)) return undefined;
  return `${field.orZero ? '0 or ' : ''}a ${field.whole ? 'whole ' : ''}number from ${field.min} to ${field.max}`;
}

export function checkSettings({ fields }: Pick<Driver, 'fields'>, settings: DeviceSettings): void {
  for (const field of fields) {
    const wanted = complaint(field, settings[field.key]);
    if (wanted)
      throw new Refusal(`${field.label} must be ${wanted}; correct it and try again.`, 'bad-setting', {
        setting: field.key,
      });
  }
}
