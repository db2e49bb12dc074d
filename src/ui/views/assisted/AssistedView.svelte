<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Overview } from '../../../workflow/visit/overview';
  import { loadPrescribed } from '../../../workflow/visit/prescription';
  import { planAt, type AssistancePlan } from '../../../workflow/visit/results/assistance';
  import { app } from '../../app';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { t } from '../../format/translate';
  import NoModel from '../../visit/NoModel.svelte';
  import TaskSwitch from '../../visit/TaskSwitch.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import AssistedPanels from './AssistedPanels.svelte';

  const { visitId }: { visitId: string } = $props();

  async function load(): Promise<{ overview: Overview; ceilingN?: number; stored?: AssistancePlan }> {
    const [overview, { protocol }] = await loadPrescribed(visitId);
    return { overview, ceilingN: protocol.ceilingN, stored: await planAt(overview.visit) };
  }
</script>

<LiveQuery {load}>
  {#snippet children({ overview, ceilingN, stored })}
    {const { model } = $derived(overview.current)}
    <VisitPage
      title={t('title.assisted')}
      {overview}
      {model}
      simulated={app.station.state.acquisition?.simulated || model?.simulated}
    >
      {#snippet actions()}
        {#if !app.subjectMode.active}<TaskSwitch {overview} />{/if}
      {/snippet}
      {#if model}
        <!-- Another tab may change the task, which must end the exercise, or the unit of what was typed. -->
        {#key `${taskLabel(model.task)} ${app.forceUnit.current}`}<AssistedPanels
            visit={overview.visit}
            {model}
            {ceilingN}
            {stored}
          />{/key}
      {:else}
        <NoModel {visitId} />
      {/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
