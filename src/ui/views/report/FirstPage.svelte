<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { VisitReport } from '../../../workflow/summaries/outcomes/visit-report';
  import StrengthTable from '../../outcomes/StrengthTable.svelte';
  import TaskOutcome from '../../outcomes/TaskOutcome.svelte';
  import VisitHistory from '../../outcomes/VisitHistory.svelte';

  const { visit, outcomes }: Pick<VisitReport, 'visit' | 'outcomes'> = $props();
</script>

{#snippet task(progress: (typeof outcomes.tasks)[number])}
  {const today = $derived(progress.line.filter(({ visitId }) => visitId === visit.id))}
  {const results = $derived(today.flatMap(({ strength }) => strength ?? []))}
  <TaskOutcome subjectId={visit.subjectId} {progress} />
  {#if results.length > 0}
    <div class="whole">
      <h4>This visit’s maximal efforts</h4>
      <StrengthTable {results} body={today[0]} />
    </div>
  {/if}
{/snippet}

{#if outcomes.tasks.length > 0}{@render task(outcomes.tasks[0])}{:else}<p>
    No force has been measured or estimated yet.
  </p>{/if}
<section class="whole">
  <h3>Pain and exercise</h3>
  <VisitHistory visits={outcomes.visits} />
</section>
{#each outcomes.tasks.slice(1) as progress (`${progress.simulated} ${taskLabel(progress.task)}`)}{@render task(
    progress,
  )}{/each}
