import type { DeviceColumn, DeviceRole, DeviceSettings } from '../driver';
import { isLoad, isVolts, loadPer, newtonMetresPer } from './text-line';

export const COLUMN_USES = {
  raw: 'Raw EMG',
  envelope: 'EMG envelope',
  squared: 'Squared EMG',
  force: 'Force',
  torque: 'Torque',
  angle: 'Angle (°)',
  milliseconds: 'Time (ms)',
  microseconds: 'Time (µs)',
  seconds: 'Time (s)',
  ignore: 'Ignore',
};
export type ColumnUse = keyof typeof COLUMN_USES;

export const SECONDS: Partial<Record<ColumnUse, number>> = {
  seconds: 1,
  milliseconds: 1e-3,
  microseconds: 1e-6,
};
const KINDS: Partial<Record<ColumnUse, DeviceColumn['kind']>> = {
  raw: 'raw',
  envelope: 'envelope',
  squared: 'envelope',
  angle: 'angle',
};

export const isLoadUse = (use: string | undefined): boolean => use === 'force' || use === 'torque';

/** For a torque whose stream names no unit of torque: what one of its units stands for. */
export type TorqueSettings = { torqueScale?: number; torqueUnit?: string };

/** What the user chose, else what a column's unit says, else `otherwise`. There is at most one force or torque. */
export function columnUses(
  units: string[],
  chosen: (string | undefined)[],
  role: DeviceRole,
  otherwise: (index: number) => ColumnUse,
): ColumnUse[] {
  const inUnits = units.findIndex(isLoad);
  const load = chosen.some(isLoadUse) ? -1 : role === 'force' ? Math.max(0, inUnits) : inUnits;
  return units.map((unit, index) => {
    if (Object.hasOwn(COLUMN_USES, chosen[index] ?? '')) return chosen[index] as ColumnUse;
    if (index === load) return newtonMetresPer(unit) ? 'torque' : 'force';
    return !unit || isVolts(unit) ? otherwise(index) : 'ignore';
  });
}

/** A load in a unit of torque is a torque, whatever it was marked as, and the other way round. */
export function columnOf(
  name: string,
  unit: string,
  given: ColumnUse,
  settings: TorqueSettings,
): DeviceColumn {
  if (!isLoadUse(given)) {
    const kind = KINDS[given] ?? 'ignore';
    return { name, kind, use: given, unit: isVolts(unit) && given !== 'squared' ? unit : '' };
  }
  const own = loadPer(unit);
  const use = own ? (newtonMetresPer(unit) ? 'torque' : 'force') : given;
  const declared = use === 'torque' && newtonMetresPer(settings.torqueUnit ?? '');
  const toNewtons = own ?? (declared ? declared * (settings.torqueScale ?? 1) : undefined);
  return { name, kind: 'force', use, unit, toNewtons };
}

export const valueAs = (use: string | undefined, value: number): number =>
  use === 'squared' ? Math.sqrt(value) : value;

/** Where columns go by name, each choice is stored as its use, a space and the name. */
export const useOfSensor = (sensors: string[], name: string): string | undefined =>
  sensors.find((entry) => entry.slice(entry.indexOf(' ') + 1) === name)?.split(' ')[0];

/** Marking a load takes the mark from any other. */
export function markedAs(columns: DeviceColumn[], index: number, use: string): DeviceColumn[] {
  return columns.map((column, at) => {
    if (at === index) return { ...column, use };
    return isLoadUse(use) && isLoadUse(column.use) ? { ...column, use: 'ignore' } : column;
  });
}

/** `settings` with the uses of `columns`. Those of sensors that are off today are kept, but for a second load. */
export function withUses(settings: DeviceSettings, columns: DeviceColumn[]): DeviceSettings {
  const uses = columns.map(({ use = 'ignore' }) => use);
  const { sensors } = settings;
  if (!Array.isArray(sensors)) return { ...settings, columns: uses };
  const off = sensors.filter((entry) => !columns.some(({ name }) => useOfSensor([entry], name)));
  const kept = off.filter((entry) => !uses.some(isLoadUse) || !isLoadUse(entry.split(' ')[0]));
  return { ...settings, sensors: [...kept, ...columns.map(({ name }, index) => `${uses[index]} ${name}`)] };
}
