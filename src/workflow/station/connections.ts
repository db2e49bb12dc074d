import type { DeviceRole } from '../../devices/driver';
import { DRIVERS } from '../../devices/drivers';
import { recall } from '../../devices/remembered';
import { Refusal } from '../../recording/refusal';
import { plain } from '../platform/jobs/job-worker';
import { connectDevice, settingsOf } from './connect';
import type { Simulator } from './simulator.svelte';
import type { LiveStation } from './station.svelte';
import type { SourceSpec } from './worker/sources';

const ROLES = ['emg', 'force'] as const;

/** What was connected when a programme began. A reload drops it, and the subject cannot open the devices' page. */
export interface Connections {
  emg?: SourceSpec;
  force?: SourceSpec;
  simulator?: Simulator['switches'];
}

export function presentConnections({ slots, simulator }: LiveStation): Connections {
  const [emg, force] = [slots.emg.spec, slots.force.spec];
  return plain({ emg, force, ...(emg?.kind === 'simulator' && { simulator: simulator.switches }) });
}

/** The device that was last chosen for a role on this computer. */
export function lastDevice(role: DeviceRole): SourceSpec | undefined {
  const driver = DRIVERS.find(({ id }) => id === recall(`chosen ${role}`));
  return driver && { kind: 'device', driverId: driver.id, settings: settingsOf(driver) };
}

const missingRoles = ({ slots }: LiveStation, wanted: Connections): (typeof ROLES)[number][] =>
  ROLES.filter((role) => wanted[role] && slots[role].phase === 'idle');

export const isDisconnected = (station: LiveStation, wanted: Connections): boolean =>
  missingRoles(station, wanted).length > 0;

export async function reconnect(station: LiveStation, wanted: Connections): Promise<void> {
  for (const role of missingRoles(station, wanted)) {
    const spec = wanted[role];
    if (spec?.kind === 'simulator') {
      Object.assign(station.simulator.switches, wanted.simulator);
      await station.simulator.connect();
    } else if (spec?.kind === 'device') {
      const driver = DRIVERS.find(({ id }) => id === spec.driverId);
      if (!driver)
        throw new Refusal(
          'Sinew does not know this device; choose one on the devices’ page.',
          'unknown-device',
        );
      await connectDevice(station, driver, spec.settings);
    } else if (spec) await station.slots[role].open(spec);
  }
}

/** A sensor's zero changes between connections. */
export const isTareDue = ({ slots, worker }: LiveStation): boolean =>
  slots.measuring.tareDue && worker.status('reading') !== undefined;

export function tare({ slots, worker }: LiveStation): void {
  const reading = worker.status('reading');
  if (reading) slots.measuring.tare(reading);
}
