<script lang="ts">
  import { station } from '../../../workflow/station.svelte';
  import { subjectMode } from '../../../workflow/subject-mode.svelte';

  import { loadPrescribed } from '../../../workflow/visit/prescription';
  import NoModel from '../../components/NoModel.svelte';
  import Stored from '../../components/Stored.svelte';
  import TaskSwitch from '../../components/TaskSwitch.svelte';
  import VisitPage from '../../components/VisitPage.svelte';
  import { href } from '../../router.svelte';
  import ExercisePanels from './ExercisePanels.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<Stored load={() => loadPrescribed(visitId)}>
  {#snippet children([overview, prescription])}
    {@const { model } = overview.current}
    <VisitPage
      title="Biofeedback"
      {overview}
      simulated={station.state.acquisition?.simulated || model?.simulated}
    >
      {#snippet actions()}
        {#if !subjectMode.active}<TaskSwitch {overview} />{/if}
        {#if model}<a class="button" href={href('live', { visitId })}>Live force</a>{/if}
      {/snippet}
      {#if model}<ExercisePanels visit={overview.visit} {model} {prescription} />{:else}<NoModel
          {visitId}
        />{/if}
    </VisitPage>
  {/snippet}
</Stored>
