import { onRecordsChange } from '../../storage/changes';
import { get } from '../../storage/tables';
import type { OpenRecords } from '../platform/access/open-records.svelte';
import type { Slots } from '../station/slots.svelte';
import { bodyMeasuresAt } from './results/body-measures';

async function leverAt(visitId: string): Promise<number | undefined> {
  const visit = await get('visits', visitId);
  return (await bodyMeasuresAt(visit, visit.task)).leverM;
}

/** A live torque is divided by the lever of the open visit's task: the same one that its outcomes multiply by. */
export function followLever(slots: Slots, openRecords: OpenRecords): void {
  $effect(() => {
    const [slot, { visitId }] = [slots.measuring, openRecords];
    if (!slot.isTorque || !visitId) return;
    let latest = Symbol();
    async function refresh(id: string): Promise<void> {
      const reading = (latest = Symbol());
      const leverM = await leverAt(id).catch(() => undefined);
      if (reading === latest) slot.leverM = leverM;
    }
    void refresh(visitId);
    const stop = onRecordsChange(() => void refresh(visitId));
    return () => {
      stop();
      latest = Symbol();
      slot.leverM = undefined;
    };
  });
}
