<script lang="ts">
  import { taskLabel } from '../../recording/task';
  import { loadOutcomes } from '../../workflow/summaries/outcomes/outcomes';
  import LiveQuery from '../components/LiveQuery.svelte';
  import GoalButton from './GoalButton.svelte';
  import OutcomesCsvButton from './OutcomesCsvButton.svelte';
  import TaskOutcome from './TaskOutcome.svelte';
  import UnitChoice from './UnitChoice.svelte';
  import VisitHistory from './VisitHistory.svelte';

  const { subjectId }: { subjectId: string } = $props();
</script>

<LiveQuery load={() => loadOutcomes(subjectId)}>
  {#snippet children({ subject, visits, tasks })}
    {#each tasks as progress (`${progress.simulated} ${taskLabel(progress.task)}`)}
      <div class="card">
        <TaskOutcome {subject} {progress}>
          {#snippet actions()}<GoalButton {subject} {progress} />{/snippet}
        </TaskOutcome>
      </div>
    {/each}
    {#if tasks.length > 0 || visits.some(({ pains, sessions }) => pains.length + sessions.length > 0)}
      <section class="card stack">
        <div class="row">
          <h2>Pain and exercise</h2>
          <span class="push"><UnitChoice /></span>
          <OutcomesCsvButton {subject} />
        </div>
        <VisitHistory {visits} />
      </section>
    {/if}
  {/snippet}
</LiveQuery>
