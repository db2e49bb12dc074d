<script lang="ts">
  import { t } from '../../format/translate';
  import { station } from '../../../workflow/station/station.svelte';
  import { loadWeightsSetup } from '../../../workflow/activities/weights/run-weights';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import WeightsPanels from './WeightsPanels.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<LiveQuery load={() => loadWeightsSetup(visitId)}>
  {#snippet children(setup)}
    <VisitPage
      title={t('title.weights')}
      overview={setup.overview}
      simulated={station.state.acquisition?.simulated}
    >
      <!-- Another region has other lengths. -->
      {#key setup.overview.visit.task.region}<WeightsPanels {setup} />{/key}
    </VisitPage>
  {/snippet}
</LiveQuery>
