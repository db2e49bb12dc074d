<script lang="ts">
  import { fullModels } from '../../../workflow/summaries/influence/influence';
  import { muscleComparisons } from '../../../workflow/summaries/influence/muscle-comparison';
  import { loadOverview } from '../../../workflow/visit/overview';
  import InfluenceAcrossVisits from '../../charts/InfluenceAcrossVisits.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import { href } from '../../router.svelte';
  import InfluenceMatrix from './InfluenceMatrix.svelte';
  import MuscleSets from './MuscleSets.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<LiveQuery load={() => Promise.all([loadOverview(visitId), muscleComparisons.of(visitId)])}>
  {#snippet children([{ visit, subject, trials, models: stored, current }, comparisons])}
    {const models = $derived(fullModels(stored))}
    <Page
      title="Muscle influence"
      subtitle="{subject.code}{models.some(({ origin }) => origin.byWeights)
        ? ' · With a model calibrated with weights'
        : ''}"
      back={{ href: href('visit', { visitId }), label: 'Visit' }}
      simulated={models.some(({ simulated }) => simulated)}
    >
      {#snippet actions()}
        <a class={['button', { primary: models.length === 0 }]} href={href('calibrate', { visitId })}>
          Calibrate {models.length > 0 ? 'another' : 'a'} task
        </a>
      {/snippet}
      {#if models.length === 0}
        <Notice>Influence is read from a trained model, and this visit has none yet.</Notice>
      {:else}
        {#if models.some(({ model }) => model.channels.length > 1)}<InfluenceMatrix {models} {trials} />{/if}
        <MuscleSets {visit} {models} live={current.model} comparisons={comparisons.map(({ data }) => data)} />
      {/if}
      <InfluenceAcrossVisits subjectId={subject.id} />
    </Page>
  {/snippet}
</LiveQuery>
