<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Driver } from '../../../../devices/driver';
  import { COLUMN_USES } from '../../../../devices/text/column-use';
  import { detectDevice, type Proposed } from '../../../../workflow/station/connect';
  import { app } from '../../../app';
  import { Job } from '../../../components/job.svelte';
  import Notice from '../../../components/Notice.svelte';
  import { quantity } from '../../../format/format';

  interface Props {
    driver: Driver;
    busy: boolean;
    onstart: () => void;
    onaccept: (proposed: Proposed) => void;
  }
  let { driver, busy = $bindable(), onstart, onaccept }: Props = $props();
  const job = new Job();
  let baudRate = $state<number>();
  let found = $state.raw<Proposed>();

  async function start(): Promise<void> {
    onstart();
    busy = true;
    baudRate = undefined;
    found = undefined;
    found = await job.run((signal) =>
      detectDevice(app.station, driver, { signal, onTry: (rate) => (baudRate = rate) }),
    );
    busy = false;
  }

  function accept(proposed: Proposed): void {
    found = undefined;
    onaccept(proposed);
  }

  const reveal = (element: Element): void => element.scrollIntoView({ block: 'nearest' });

  onDestroy(job.cancel);
</script>

<div class="row small">
  <button onclick={() => (busy ? job.cancel() : start())}>{busy ? 'Stop listening' : 'Detect'}</button>
  <span class="muted" role="status">
    {#if !busy}Finds the settings. It only listens.{:else if baudRate}Listening at {baudRate} baud…{/if}
  </span>
</div>
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
{#if found}
  {const proposed = $derived(found)}
  <Notice>
    At {found.baudRate} baud, lines come at {quantity(found.measuredHz, 'Hz')}{found.rateHz
      ? ''
      : ', unevenly'}. The columns seem to be these, and can be changed once connected:
    <ul>
      {#each found.names as name, index (index)}<li>{name}: {COLUMN_USES[found.uses[index]]}</li>{/each}
    </ul>
    <button class="small" {@attach reveal} onclick={() => accept(proposed)}>Connect with these</button>
  </Notice>
{/if}

<style>
  ul {
    margin: 0.3rem 0;
    padding-left: 1.2em;
    overflow-wrap: anywhere;
  }
</style>
