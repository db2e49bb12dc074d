<script lang="ts">
  import { comparisons } from '../../../workflow/summaries/comparison/comparison';
  import { loadOverview } from '../../../workflow/visit/overview';
  import { trialsAt } from '../../../workflow/visit/tasks';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import TaskSwitch from '../../visit/TaskSwitch.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import MethodDetails from './MethodDetails.svelte';
  import SavedComparison from './SavedComparison.svelte';
  import Setup from './Setup.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<LiveQuery load={() => Promise.all([loadOverview(visitId), comparisons.of(visitId)])}>
  {#snippet children([overview, saved])}
    {const simulated = $derived(overview.trials.some(({ acquisition }) => acquisition.simulated))}
    {const trials = $derived(trialsAt(overview.current).filter((trial) => trial.visitId === visitId))}
    <VisitPage title="Compare models" {overview} {simulated}>
      {#snippet actions()}<TaskSwitch {overview} />{/snippet}
      <Setup {overview} />
      {#each saved.toReversed() as result, index (result.id)}
        <SavedComparison {result} {overview} open={index === 0} />
      {/each}
      {#if trials.length > 0}
        {#key trials.map(({ id }) => id).join()}<MethodDetails {trials} />{/key}
      {/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
