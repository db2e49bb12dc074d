<script lang="ts">
  import type { DeviceHealth } from '../../../../devices/connection/device-source';
  import { COLUMN_USES, markedAs, withUses } from '../../../../devices/text/column-use';
  import { adjustSlot } from '../../../../workflow/station/connect';
  import type { Slot } from '../../../../workflow/station/slots.svelte';
  import { ROLE_NAMES } from './role-names';

  const { source }: { source: Slot } = $props();
  const spec = $derived(source.spec?.kind === 'device' ? source.spec : undefined);
  // A change starts the decoder afresh. The last columns stay meanwhile, and with them the keyboard's focus.
  let shown = $state.raw<DeviceHealth>();
  $effect(() => {
    if (!spec || source.health?.columns.length) shown = source.health;
  });
  const offered = $derived(
    Object.entries(COLUMN_USES).filter(([use]) => {
      if (use.endsWith('seconds')) return !spec?.settings.sensors;
      return source.role === 'emg' || /force|torque|ignore/.test(use);
    }),
  );
  const figure = (value: number | undefined): string =>
    value === undefined || Number.isNaN(value) ? '' : `${Number(value.toPrecision(7))}`;

  function setUse(index: number, use: string): void {
    if (!spec || !shown) return;
    const columns = markedAs(shown.columns, index, use);
    shown = { ...shown, columns };
    void adjustSlot(source, withUses(spec.settings, columns));
  }
</script>

{#if shown?.columns[0]?.use}
  <section class="card stack" aria-label="Columns of the {ROLE_NAMES[source.role]}">
    <h2>What each column of the {ROLE_NAMES[source.role]} holds</h2>
    <div class="fields small">
      {#each shown.columns as { name, unit, use: own }, index (index)}
        <label>
          <span class="name">
            {name} <span class="muted" aria-hidden="true">{figure(shown.latest[index])} {unit}</span>
          </span>
          <select
            aria-label="{name} holds"
            value={own}
            onchange={(event) => setUse(index, event.currentTarget.value)}
          >
            {#each offered as [use, text] (use)}<option value={use}>{text}</option>{/each}
          </select>
        </label>
      {/each}
    </div>
  </section>
{/if}

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr));
    gap: 0.4rem 0.6rem;
  }
  .name {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
