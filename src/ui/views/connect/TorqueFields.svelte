<script lang="ts">
  import type { Field } from '../../../devices/driver';
  import { NEWTON_METRES_PER } from '../../../devices/force-scale';
  import { newtonMetresPer } from '../../../devices/text/text-line';
  import { get } from '../../../storage/tables';
  import { adjustSlot } from '../../../workflow/station/connect';
  import type { Slot } from '../../../workflow/station/slots.svelte';
  import { Job } from '../../components/job.svelte';
  import Loaded from '../../components/Loaded.svelte';
  import Notice from '../../components/Notice.svelte';
  import LeverInput from '../../outcomes/LeverInput.svelte';
  import SettingsFields from './sources/SettingsFields.svelte';

  const { source, visitId }: { source: Slot; visitId: string } = $props();
  const job = new Job();
  const unit = $derived(source.health?.columns.find(({ use }) => use === 'torque')?.unit ?? '');
  const fields: Field[] = $derived([
    { key: 'torqueScale', label: `1 ${unit || 'unit'} stands for`, min: 1e-6, max: 1e6 },
    {
      key: 'torqueUnit',
      label: 'Unit of torque',
      options: [
        ['', 'Choose'],
        ...Object.keys(NEWTON_METRES_PER).map((name): [string, string] => [name, name]),
      ],
    },
  ]);
  const settings = $derived({
    torqueScale: 1,
    torqueUnit: '',
    ...(source.spec?.kind === 'device' && source.spec.settings),
  });
</script>

{#if !newtonMetresPer(unit)}
  <SettingsFields
    {fields}
    {settings}
    onchange={(change) => job.run(() => adjustSlot(source, { ...settings, ...change }, fields))}
  />
{/if}
<Loaded promise={get('visits', visitId)}>
  {#snippet children(visit)}<LeverInput
      {visit}
      leverM={source.leverM}
      label="Lever (cm), from the joint’s axis to the pad"
    />{/snippet}
</Loaded>
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
