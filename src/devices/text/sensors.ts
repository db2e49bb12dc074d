import type { DeviceColumn } from '../driver';
import { columnOf, columnUses, useOfSensor, type TorqueSettings } from './column-use';

export type SensorSettings = TorqueSettings & { sensors: string[] };

/** One channel that a laboratory system sends. */
export interface Sensor {
  name: string;
  unit: string;
  /** As far as the system tells. */
  emg: boolean;
}

export function sensorColumns(sensors: Sensor[], settings: SensorSettings): DeviceColumn[] {
  const uses = columnUses(
    sensors.map(({ unit }) => unit),
    sensors.map(({ name }) => useOfSensor(settings.sensors, name)),
    'emg',
    (index) => (sensors[index].emg ? 'raw' : 'ignore'),
  );
  return sensors.map(({ name, unit }, index) => columnOf(name, unit, uses[index], settings));
}
