<script lang="ts">
  import type { StoredModel } from '../../../storage/records';
  import { LiveFeed } from '../../../workflow/live/live-feed.svelte';
  import { ModelInUse } from '../../../workflow/live/model-in-use.svelte';
  import { station } from '../../../workflow/station.svelte';
  import { subjectMode } from '../../../workflow/subject-mode.svelte';
  import EmgTraces from '../../charts/EmgTraces.svelte';
  import Notice from '../../components/Notice.svelte';
  import SimulatedEffort from '../../components/SimulatedEffort.svelte';
  import SimulatorFaults from '../../components/SimulatorFaults.svelte';
  import { href } from '../../router.svelte';
  import ChartOptions, { type Options } from './ChartOptions.svelte';
  import LiveChart from './LiveChart.svelte';
  import ModelStatus from './ModelStatus.svelte';
  import PresentInfluence from './PresentInfluence.svelte';
  import Readout from './Readout.svelte';

  const { stored }: { stored: StoredModel } = $props();
  const inUse = new ModelInUse(station, () => stored.id);
  const feed = new LiveFeed(station, () => inUse.obstacle);
  let options = $state<Options>({ level: 0.95, interval: 'conformal', horizonMs: 500 });
  const { level, horizonMs } = $derived(options);
  const { reading } = $derived(feed);
  const { forceAttached: withSensor, channelProblems, steerable, phase } = $derived(station.state);
  const { verdict } = $derived(stored.report);

  $effect(() => {
    const interval = stored.model.modelId === 'informer' ? options.interval : 'conformal';
    station.configure({ level, interval, influence: !subjectMode.active });
  });
  $effect(() => () => station.configure({ influence: false }));
</script>

<div class={{ 'with-aside': !subjectMode.active }}>
  <div class="stack">
    <section class="card stack force" aria-label="Force">
      <Readout {reading} reference={stored.reference} {level} />
      <div class="chart">
        <LiveChart {feed} rangeN={stored.model.forceRangeN} {level} {horizonMs} {withSensor} />
        <div class="stack messages">
          {#if inUse.obstacle}
            <Notice tone="bad">
              <b>No estimate.</b>
              {inUse.obstacle}
              {#if phase === 'idle' && !subjectMode.active}
                <a href={href('connect', { visitId: stored.visitId })}>Open devices</a>
              {/if}
            </Notice>
          {:else if reading?.unfamiliar}
            <Notice tone="warn"><b>Outside the calibration.</b> The interval may not hold.</Notice>
          {/if}
        </div>
      </div>
      {#if !subjectMode.active}<ChartOptions {stored} bind:options />{/if}
    </section>
    <!--FW-->
    {#if verdict.grade === 'poor'}<Notice tone="warn">{verdict.advice}</Notice>{/if}
    {#each channelProblems.filter(({ severity }) => severity === 'warning') as { channel, message } (channel)}
      <Notice tone="warn">{message}</Notice>
    {/each}
    {#if subjectMode.active}
      <SimulatedEffort task={stored.task} />
    {:else}
      <details class="card"><summary>Fatigue</summary><!--LF--></details>
    {/if}
  </div>
  {#if !subjectMode.active}
    <div class="stack">
      {#if steerable}
        <section class="card stack" aria-label="Simulated subject">
          <SimulatedEffort task={stored.task} />
          <SimulatorFaults />
        </section>
      {/if}
      <ModelStatus {stored} {withSensor} tracking={reading?.tracking} />
      <PresentInfluence {stored} influenceN={reading?.influenceN} />
      <section class="card" aria-label="EMG"><EmgTraces /></section>
    </div>
  {/if}
</div>

<style>
  .force {
    height: max(28rem, 100vh - 12.2rem);
  }
  .chart {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  /* Over the chart, so that nothing moves when a message comes and goes. */
  .messages {
    position: absolute;
    inset: 2.6rem 25% auto 4.5rem;
    align-items: start;
    font-size: 1.3rem;
  }
</style>
