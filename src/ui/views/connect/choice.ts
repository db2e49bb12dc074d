import { DRIVERS } from '../../../devices/drivers';
import { recall } from '../../../devices/remembered';
import { isReachable } from '../../../workflow/station/connect';
import type { Slot } from '../../../workflow/station/slots.svelte';

export const ROLE_NAMES = { emg: 'EMG', force: 'force sensor' };

/** What the list starts on: what is connected, or else the last device chosen, if this browser can reach it. */
export function firstChoice({ spec, role }: Slot, otherwise: string): string {
  if (spec) return spec.kind === 'device' ? spec.driverId : spec.kind;
  const remembered = recall<string>(`chosen ${role}`);
  return DRIVERS.find((driver) => driver.id === remembered && isReachable(driver))?.id ?? otherwise;
}
