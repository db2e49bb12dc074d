<script lang="ts">
  import { station } from '../../../workflow/station.svelte';
  import { subjectMode } from '../../../workflow/subject-mode.svelte';
  import { loadPrescribed } from '../../../workflow/visit/prescription';
  import { Job } from '../../components/job.svelte';
  import NoModel from '../../components/NoModel.svelte';
  import Notice from '../../components/Notice.svelte';
  import Stored from '../../components/Stored.svelte';
  import TaskSwitch from '../../components/TaskSwitch.svelte';
  import VisitPage from '../../components/VisitPage.svelte';
  import { href } from '../../router.svelte';
  import LivePanels from './LivePanels.svelte';
  import RecordButton from './RecordButton.svelte';

  const { visitId }: { visitId: string } = $props();
  const recording = new Job();
</script>

<Stored load={() => loadPrescribed(visitId)}>
  {#snippet children([overview, { protocol }])}
    {@const { model } = overview.current}
    <VisitPage title="Live" {overview} simulated={station.state.acquisition?.simulated || model?.simulated}>
      {#snippet actions()}
        {#if !subjectMode.active}<TaskSwitch {overview} disabled={station.state.recording} />{/if}
        {#if model}
          <RecordButton visit={overview.visit} job={recording} />
          <a class="button" href={href('exercise', { visitId })}>Biofeedback</a>
        {/if}
      {/snippet}
      {#if recording.error}<Notice tone="bad">{recording.error}</Notice>{/if}
      {#if model}<LivePanels stored={model} ceilingN={protocol.ceilingN} />{:else}<NoModel {visitId} />{/if}
    </VisitPage>
  {/snippet}
</Stored>
