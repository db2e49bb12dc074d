<script lang="ts">
  import { candidateModels } from '../../../workflow/visit/candidates';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { loadOverview, type Overview } from '../../../workflow/visit/overview';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { href } from '../../router.svelte';
  import TaskSwitch from '../../visit/TaskSwitch.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import Estimates from './Estimates.svelte';

  const { visitId }: { visitId: string } = $props();

  async function load(): Promise<[Overview, VisitModel[]]> {
    const overview = await loadOverview(visitId);
    return [overview, await candidateModels(overview.visit, overview.models, overview.visit.task)];
  }
</script>

<LiveQuery {load}>
  {#snippet children([overview, models])}
    {const trials = $derived(overview.current.unmeasured)}
    <VisitPage
      title="Estimate force"
      {overview}
      simulated={trials.some(({ acquisition }) => acquisition.simulated) ||
        models.some(({ simulated }) => simulated)}
    >
      {#snippet actions()}<TaskSwitch {overview} />{/snippet}
      {#if trials.length === 0}
        <section class="card row">
          <p>This task has no imported trial with EMG only.</p>
          <a class="button primary push" href={href('import', { visitId })}>Import</a>
        </section>
      {:else if models.length === 0}
        <section class="card stack">
          <p>
            These trials have no measured force, so no model can learn from them, and this side and task have
            no usable model yet.
          </p>
          <div class="row">
            <a class="button primary" href={href('import', { visitId })}>Import a recording with force</a>
            <a class="button" href={href('calibrate', { visitId })}>Calibrate</a>
            <a class="button" href={href('model-file', { visitId })}>Import a model</a>
          </div>
        </section>
      {:else}
        <Estimates {visitId} {trials} {models} />
      {/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
