<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { Trial } from '../../../storage/records';
  import { loadRecording } from '../../../storage/samples';
  import { waveletComponents } from '../../../workflow/summaries/comparison/wavelet-view';
  import Chart from '../../charts/Chart.svelte';
  import type { Palette } from '../../charts/palette';
  import Loaded from '../../components/Loaded.svelte';
  import Notice from '../../components/Notice.svelte';

  const { trials }: { trials: Trial[] } = $props();
  let index = $derived(
    Math.max(
      0,
      trials.findIndex(({ purpose }) => purpose !== 'rest'),
    ),
  );
  let chosen = $state(0);
  const { id, acquisition } = $derived(trials[index]);
  const channels = $derived(acquisition.layout.channels);
  const channel = $derived(Math.min(chosen, channels.length - 1));

  function config(values: number[], durationMs: number, palette: Palette): ChartConfiguration {
    const data = values.map((y, i) => ({ x: (i * durationMs) / values.length, y }));
    return {
      type: 'line',
      data: { datasets: [{ data, borderColor: palette.estimate, borderWidth: 1, pointRadius: 0 }] },
      options: {
        events: [],
        plugins: { legend: { display: false } },
        scales: {
          x: {
            type: 'linear',
            max: Math.round(durationMs),
            ticks: { callback: (ms) => `${ms} ms`, maxTicksLimit: 5 },
          },
          y: { ticks: { maxTicksLimit: 3 } },
        },
      },
    };
  }
</script>

<section class="stack">
  <div class="row">
    <h2>Wavelets at the peak of a trial</h2>
    <select class="push" aria-label="Trial" bind:value={index}>
      {#each trials as trial, i (trial.id)}<option value={i}>{trial.label}</option>{/each}
    </select>
    <select aria-label="Muscle" bind:value={chosen}>
      {#each channels as { name }, i (i)}<option value={i}>{name}</option>{/each}
    </select>
  </div>
  {#if channels[channel].form === 'envelope'}
    <Notice>This channel is an envelope, so it has no detail to decompose.</Notice>
  {:else}
    <Loaded promise={loadRecording(id)}>
      {#snippet children(recording)}
        {const { components, durationMs } = $derived(waveletComponents(recording, channel))}
        <div class="columns">
          {#each components as { label, values } (label)}
            <div>
              <h3 class="small muted">{label}</h3>
              <Chart {label} height="5.5rem" config={(palette) => config(values, durationMs, palette)} />
            </div>
          {/each}
        </div>
      {/snippet}
    </Loaded>
  {/if}
</section>
