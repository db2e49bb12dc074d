import { DRIVERS } from '../../devices/drivers';
import { Refusal } from '../../recording/refusal';
import { plain } from '../platform/jobs/job-worker';
import { connectDevice } from '../station/connect';
import { liveWorker } from '../station/live-worker.svelte';
import { connectSimulator, simulator } from '../station/simulator.svelte';
import { measuringSlot, slots } from '../station/slots.svelte';
import type { SourceSpec } from '../station/worker/sources';

const ROLES = ['emg', 'force'] as const;

/** What was connected when a programme began. A reload drops it, and the subject cannot open the devices' page. */
export interface Connections {
  emg?: SourceSpec;
  force?: SourceSpec;
  simulator?: typeof simulator;
}

export function presentConnections(): Connections {
  const [emg, force] = [slots.emg.spec, slots.force.spec];
  return plain({ emg, force, ...(emg?.kind === 'simulator' && { simulator }) });
}

const missingRoles = (wanted: Connections): (typeof ROLES)[number][] =>
  ROLES.filter((role) => wanted[role] && slots[role].phase === 'idle');

export const isDisconnected = (wanted: Connections): boolean => missingRoles(wanted).length > 0;

export async function reconnect(wanted: Connections): Promise<void> {
  for (const role of missingRoles(wanted)) {
    const spec = wanted[role];
    if (spec?.kind === 'simulator') {
      Object.assign(simulator, wanted.simulator);
      await connectSimulator();
    } else if (spec?.kind === 'device') {
      const driver = DRIVERS.find(({ id }) => id === spec.driverId);
      if (!driver) throw new Refusal('Sinew does not know this device; choose one on the devices’ page.');
      await connectDevice(driver, spec.settings);
    } else if (spec) await slots[role].open(spec);
  }
}

/** A sensor's zero changes between connections. */
export const isTareDue = (): boolean => measuringSlot().tareDue && liveWorker.status('reading') !== undefined;

export function tare(): void {
  const reading = liveWorker.status('reading');
  if (reading) measuringSlot().tare(reading);
}
