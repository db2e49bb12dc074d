<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import { measuredBasisAt, type MeasuredBasis } from '../../../workflow/activities/exercise/measured-basis';
  import { equipmentOf } from '../../../workflow/station/equipment';
  import type { Overview } from '../../../workflow/visit/overview';
  import { loadPrescribed, type Prescription } from '../../../workflow/visit/prescription';
  import { app } from '../../app';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { t } from '../../format/translate';
  import { href } from '../../router.svelte';
  import NoModel from '../../visit/NoModel.svelte';
  import TaskSwitch from '../../visit/TaskSwitch.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import ExercisePanels from './ExercisePanels.svelte';
  import ReferenceEntry from './ReferenceEntry.svelte';

  const { visitId }: { visitId: string } = $props();
  const { emg, force } = $derived(equipmentOf(app.station.state));
  const simulated = $derived(!!app.station.state.acquisition?.simulated);

  async function load(
    simulated: boolean,
  ): Promise<{ overview: Overview; prescription: Prescription; measured?: MeasuredBasis }> {
    const [overview, prescription] = await loadPrescribed(visitId);
    return { overview, prescription, measured: await measuredBasisAt(overview.visit, simulated) };
  }
</script>

<LiveQuery load={() => load(simulated)}>
  {#snippet children({ overview, prescription, measured })}
    {const model = $derived(force && !emg ? undefined : overview.current.model)}
    <VisitPage title={t('title.exercise')} {overview} {model} simulated={simulated || model?.simulated}>
      {#snippet actions()}
        {#if !app.subjectMode.active}<TaskSwitch {overview} />{/if}
        {#if model}<a class="button" href={href('live', { visitId })}>{t('live.link')}</a>{/if}
      {/snippet}
      {const basis = $derived(model ?? measured)}
      {#if basis}
        <!-- Another tab may change the task, which must end an exercise. -->
        {#key `${!model} ${taskLabel(basis.task)}`}<ExercisePanels
            visit={overview.visit}
            {basis}
            {prescription}
          />{/key}
      {:else if force && !app.subjectMode.active}
        <ReferenceEntry visit={overview.visit} />
      {:else}
        <NoModel {visitId} />
      {/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
