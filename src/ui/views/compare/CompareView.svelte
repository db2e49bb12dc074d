<script lang="ts">
  import { comparisons } from '../../../workflow/comparison/comparison';
  import { loadOverview } from '../../../workflow/visit/overview';
  import Stored from '../../components/Stored.svelte';
  import TaskSwitch from '../../components/TaskSwitch.svelte';
  import VisitPage from '../../components/VisitPage.svelte';
  import Inside from './Inside.svelte';
  import Outcome from './Outcome.svelte';
  import Setup from './Setup.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<Stored load={() => Promise.all([loadOverview(visitId), comparisons.of(visitId)])}>
  {#snippet children([overview, saved])}
    {@const simulated = overview.trials.some(({ acquisition }) => acquisition.simulated)}
    <VisitPage title="Compare models" {overview} {simulated}>
      {#snippet actions()}<TaskSwitch {overview} />{/snippet}
      <Setup {overview} />
      {#each saved.toReversed() as result, index (result.id)}
        <Outcome {result} {overview} open={index === 0} />
      {/each}
      {#if overview.current.trials.length > 0}
        {#key overview.current.trials.map(({ id }) => id).join()}<Inside
            trials={overview.current.trials}
          />{/key}
      {/if}
    </VisitPage>
  {/snippet}
</Stored>
