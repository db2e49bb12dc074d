<script lang="ts">
  import { sameTask, taskLabel } from '../../../recording/task';
  import type { VisitReport } from '../../../workflow/summaries/outcomes/visit-report';
  import { counted } from '../../format/format';
  import StrengthTable from '../../outcomes/StrengthTable.svelte';
  import TaskOutcome from '../../outcomes/TaskOutcome.svelte';
  import VisitHistory from '../../outcomes/VisitHistory.svelte';

  const { visit, outcomes, trials, uncounted }: VisitReport = $props();
  const leftOut = ({ task }: (typeof outcomes.tasks)[number]): number =>
    trials.filter(
      (trial) =>
        sameTask(trial.task, task) &&
        (trial.id in uncounted ||
          (trial.purpose === 'strength' && (trial.excluded || trial.status !== 'complete'))),
    ).length;
</script>

{#snippet task(progress: (typeof outcomes.tasks)[number])}
  {const today = $derived(progress.line.filter(({ visitId }) => visitId === visit.id))}
  <TaskOutcome subject={outcomes.subject} {progress} />
  {#if today.some(({ strength }) => strength)}
    <div class="whole">
      <h4>This visit’s maximal efforts</h4>
      <p>
        Posture: {today[0].posture ?? 'not stated'}.{today.some(({ leverM }) => leverM)
          ? ''
          : ' Lever: not stated.'} Sensor: {today[0].strength
          ?.device}.{#if leftOut(progress) > 0}{` ${counted(leftOut(progress), 'further effort')} did not count.`}{/if}
      </p>
      <StrengthTable points={today} />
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
