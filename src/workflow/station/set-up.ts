import type { DeviceSettings, Driver, SerialProfile } from '../../devices/driver';
import { UNSCALED, type ForceScale } from '../../devices/force-scale';
import { recall, remember } from '../../devices/remembered';
import type { DeviceChannelChoice } from '../../devices/connection/rig';
import type { SourceSpec } from './worker/sources';

/** These settings change how the bytes travel, not what the numbers mean. */
const LINK_SETTINGS = ['baudRate', 'parity', 'stopBits', 'rateHz', 'service', 'list', 'width'];
/** These leave each muscle's name with its channel. */
const LOAD_SETTINGS = ['sensors', 'torqueScale', 'torqueUnit'];

/** Muscle names and a force scale hold for one device, set up in one way. */
function keyOf(what: string, spec: SourceSpec | undefined, without: string[] = []): string | undefined {
  if (spec?.kind !== 'device') return undefined;
  const meaning = Object.entries(spec.settings).filter(
    ([key]) => ![...LINK_SETTINGS, ...without].includes(key),
  );
  return `${what} ${spec.driverId} ${JSON.stringify(meaning.sort())}`;
}

const scaleKey = (spec: SourceSpec | undefined, inUnits: boolean): string | undefined =>
  keyOf(inUnits ? 'scale in units' : 'scale', spec);

/** The gain alone: yesterday's zero would shift every force without a sign. */
export function recallScale(spec: SourceSpec, inUnits: boolean): ForceScale {
  const key = scaleKey(spec, inUnits);
  return key ? { zero: 0, gain: recall<ForceScale>(key)?.gain ?? 1, untared: true } : UNSCALED;
}

export function rememberScale(
  spec: SourceSpec | undefined,
  inUnits: boolean,
  { zero, gain }: ForceScale,
): void {
  const key = scaleKey(spec, inUnits);
  // Release 0.1.0 reads the same key, and needs the zero.
  if (key) remember(key, { zero, gain });
}

export function recallChannels(spec: SourceSpec): DeviceChannelChoice[] | undefined {
  const key = keyOf('channels', spec, LOAD_SETTINGS);
  return key ? recall(key) : undefined;
}

export function rememberChannels(spec: SourceSpec | undefined, choices: DeviceChannelChoice[]): void {
  const key = keyOf('channels', spec, LOAD_SETTINGS);
  if (!key) return;
  const isAway = ({ input }: DeviceChannelChoice): boolean =>
    input !== undefined && !choices.some((choice) => choice.input === input);
  remember(key, [...choices, ...(recall<DeviceChannelChoice[]>(key) ?? []).filter(isAway)]);
}

/** Of the baud rates that a driver tries in turn, the one that worked last comes first. */
export function recallPort(driver: Driver, settings: DeviceSettings): SerialProfile | undefined {
  const profile = driver.serial?.(settings);
  const baudRate = recall<number>(`baud rate ${driver.id}`);
  if (!baudRate || !profile?.otherBaudRates?.includes(baudRate)) return profile;
  return { ...profile, baudRate, otherBaudRates: [profile.baudRate, ...profile.otherBaudRates] };
}

export function rememberBaudRate(
  driver: Driver,
  settings: DeviceSettings,
  baudRate: number | undefined,
): void {
  if (driver.serial?.(settings).otherBaudRates) remember(`baud rate ${driver.id}`, baudRate);
}
