<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Trial, Visit } from '../../../storage/records';
  import type { TrialReview } from '../../../workflow/summaries/review/trial-review.svelte';
  import { chooseTask } from '../../../workflow/visit/tasks';
  import { isLearnable } from '../../../workflow/visit/trials/training-set';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { badMarkText } from '../../format/summary-text';
  import { go } from '../../router.svelte';
  import ExcludeBox from '../../visit/ExcludeBox.svelte';
  import TrialStatus from '../../visit/TrialStatus.svelte';

  const { trial, visit, review }: { trial: Trial; visit: Visit; review: TrialReview } = $props();
  const job = new Job();

  async function retrain(): Promise<void> {
    await chooseTask(visit, trial.task);
    go('model', { visitId: visit.id, train: '1' });
  }
</script>

<section class="card stack">
  <div class="row">
    <h2>Trial</h2>
    <TrialStatus {trial} badMarks={review.badMarks} />
  </div>
  {#if trial.problem}<p class="muted">{trial.problem}</p>{/if}
  {#if review.badMarks.length > 0}
    <p>These stretches are left out of training and of every measure of the EMG:</p>
    <ul class="small" aria-label="Bad stretches">
      {#each review.badMarks as mark, index (index)}<li>{badMarkText(mark)}</li>{/each}
    </ul>
  {/if}
  <label class="inline"><ExcludeBox {trial} {job} />Exclude from training and progress</label>
  {#if isLearnable({ ...trial, excluded: false, status: 'complete' })}
    <button onclick={() => job.run(retrain)}>Retrain {taskLabel(trial.task)}</button>
  {/if}
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
</section>

<style>
  ul {
    margin: 0;
    padding-left: 1.2em;
  }
</style>
