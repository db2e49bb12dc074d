<script lang="ts">
  import type { DeviceHealth } from '../../../../devices/connection/device-source';
  import { DRIVERS } from '../../../../devices/drivers';
  import { COLUMN_USES } from '../../../../devices/text/column-use';
  import { adjustDevice } from '../../../../workflow/station/connect';
  import type { Slot } from '../../../../workflow/station/slots.svelte';
  import { app } from '../../../app';
  import { ROLE_NAMES } from './role-names';

  const { source }: { source: Slot } = $props();
  const spec = $derived(source.spec?.kind === 'device' ? source.spec : undefined);
  const driver = $derived(DRIVERS.find(({ id }) => id === spec?.driverId));
  const columns = $derived(spec?.settings.columns);
  // A change starts the decoder afresh. The last columns stay meanwhile, and with them the keyboard's focus.
  let shown = $state.raw<DeviceHealth>();
  $effect(() => {
    if (!spec || source.health?.columns.length) shown = source.health;
  });
  const uses = $derived(
    Array.isArray(columns)
      ? shown?.columns.map(({ use = 'ignore' }, index) => columns[index] ?? use)
      : undefined,
  );
  const offered = $derived(
    Object.entries(COLUMN_USES).filter(([use]) => source.role === 'emg' || /force|seconds|ignore/.test(use)),
  );

  function setUse(index: number, use: string): void {
    if (!driver || !spec || !uses) return;
    // There is one force, so marking a column takes the mark from any other.
    const others: string[] = uses.map((other) => (other === use && use === 'force' ? 'ignore' : other));
    void adjustDevice(app.station, driver, { ...spec.settings, columns: others.with(index, use) });
  }
</script>

{#if shown && uses}
  <section class="card stack" aria-label="Columns of the {ROLE_NAMES[source.role]}">
    <h2>What each column of the {ROLE_NAMES[source.role]} holds</h2>
    <div class="fields small">
      {#each shown.columns as { name, unit }, index (index)}
        <label>
          <span class="name">
            {name} <span class="muted" aria-hidden="true">{shown.latest[index]} {unit}</span>
          </span>
          <select
            aria-label="{name} holds"
            value={uses[index]}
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
