<script lang="ts">
  import type { MuscleAnalysis } from '../../../analysis/fatigue/spectra';
  import { messageOf } from '../../../recording/refusal';
  import type { FatigueSource } from '../../../workflow/activities/fatigue/sources';
  import { insightWorker } from '../../../workflow/platform/jobs/insight-worker';
  import Notice from '../../components/Notice.svelte';
  import FatiguePanel from './FatiguePanel.svelte';
  import SpectrumChart from './SpectrumChart.svelte';
  import { fallsOf } from './wording';

  const { source }: { source: FatigueSource } = $props();

  // Any change to the records makes a new source; only a change of its trials needs a new analysis.
  const order = $derived(JSON.stringify([source.trialIds, source.restId]));
  const analysis = $derived.by((): Promise<MuscleAnalysis[]> => {
    const [trialIds, restId] = JSON.parse(order);
    return insightWorker.run((api) => api.analyseMuscles(trialIds, restId));
  });
</script>

{#await analysis}
  <p class="muted" role="status">Measuring…</p>
{:then muscles}
  {const tired = $derived(muscles.filter(({ findings }) => findings?.fatigued))}
  {#if tired.length > 0}
    <Notice tone="warn">
      <b>Fatigue is likely.</b>
      {fallsOf(tired)} An estimate of force may be biased in the later efforts.
    </Notice>
  {:else if muscles.some(({ findings }) => findings)}
    <Notice>
      <b>No clear fatigue.</b> No muscle’s median frequency falls far and surely enough to tell.
    </Notice>
  {:else}
    <Notice>
      <b>Fatigue cannot be judged here.</b> No muscle has enough raw EMG in contraction for a trend.
    </Notice>
  {/if}
  <FatiguePanel {muscles}>
    {#snippet beside(index)}<SpectrumChart muscle={muscles[index]} />{/snippet}
  </FatiguePanel>
{:catch error}
  <Notice tone="bad">{messageOf(error)}</Notice>
{/await}
