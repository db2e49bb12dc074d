<script lang="ts">
  import type { Snippet } from 'svelte';
  import { DRIVERS } from '../../../devices/drivers';
  import { remember } from '../../../devices/remembered';
  import type { BridgedSystems } from '../../../devices/transports/bridge';
  import { isReachable } from '../../../workflow/station/connect';
  import type { Slot } from '../../../workflow/station/slots.svelte';
  import LinkBadge from './LinkBadge.svelte';
  import DeviceForm from './sources/DeviceForm.svelte';

  interface Props {
    title: string;
    source: Slot;
    chosen: string;
    /** What the list offers besides devices. */
    others: Record<string, string>;
    systems: BridgedSystems;
    children: Snippet;
  }
  let { title, source, chosen = $bindable(), others, systems, children }: Props = $props();
  const drivers = $derived(DRIVERS.filter(({ role }) => role === source.role));
  const groups = $derived({
    'Laboratory systems': drivers.filter(
      (offered) => offered.bridge && (isReachable(offered, systems) || offered.id === chosen),
    ),
    Devices: drivers.filter(({ bridge }) => !bridge),
  });
  const driver = $derived(drivers.find(({ id }) => id === chosen));
</script>

<section class="card stack" aria-label={title}>
  <div class="row">
    <h2>{title}</h2>
    <span class="push"><LinkBadge {source} /></span>
  </div>
  <select
    aria-label="{title} device"
    disabled={source.phase !== 'idle'}
    bind:value={chosen}
    onchange={({ currentTarget }) => remember(`chosen ${source.role}`, currentTarget.value)}
  >
    {#each Object.entries(others) as [id, name] (id)}<option value={id}>{name}</option>{/each}
    {#each Object.entries(groups).filter(([, group]) => group.length > 0) as [label, group] (label)}
      <optgroup {label}>
        {#each group as offered (offered.id)}
          <option value={offered.id} disabled={!isReachable(offered, systems)}>{offered.name}</option>
        {/each}
      </optgroup>
    {/each}
  </select>
  {#if driver}
    {#key driver}<DeviceForm {driver} {source} />{/key}
  {/if}
  {@render children()}
</section>

<style>
  section {
    gap: 0.6rem;
  }
</style>
