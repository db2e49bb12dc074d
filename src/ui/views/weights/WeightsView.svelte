<script lang="ts">
  import { loadWeightsSetup } from '../../../workflow/activities/weights/run-weights';
  import { app } from '../../app';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { t } from '../../format/translate';
  import VisitPage from '../../visit/VisitPage.svelte';
  import WeightsPanels from './WeightsPanels.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<LiveQuery load={() => loadWeightsSetup(visitId)}>
  {#snippet children(setup)}
    <VisitPage
      title={t('title.weights')}
      overview={setup.overview}
      simulated={app.station.state.acquisition?.simulated}
    >
      <!-- Another region has other lengths. -->
      {#key setup.overview.visit.task.region}<WeightsPanels {setup} />{/key}
    </VisitPage>
  {/snippet}
</LiveQuery>
