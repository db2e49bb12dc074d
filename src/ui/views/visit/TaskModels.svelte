<script lang="ts">
  import { sameTask, taskLabel } from '../../../recording/task';
  import type { Task } from '../../../recording/types';
  import { isCalibrationTrial } from '../../../storage/models/provenance';
  import type { Overview } from '../../../workflow/visit/overview';
  import { chooseTask } from '../../../workflow/visit/tasks';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { force } from '../../format/force';
  import { CAVEATS } from '../../model/ModelNotes.svelte';
  import ModelOrigin from '../../model/ModelOrigin.svelte';
  import VerdictBadge from '../../model/VerdictBadge.svelte';
  import { go, href, type Params } from '../../router.svelte';

  const { overview }: { overview: Overview } = $props();
  const { visit, tasks } = $derived(overview);
  const job = new Job();

  function open(task: Task, params: Params = {}): void {
    void job.run(async () => {
      await chooseTask(visit, task);
      go('model', { visitId: visit.id, ...params });
    });
  }
</script>

<section class="card stack">
  <div class="row">
    <h2>Models</h2>
    <a class="button quiet push" href={href('check', { visitId: visit.id })}>Model check</a>
  </div>
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  <table aria-label="Models">
    <thead>
      <tr>
        <th>Task</th><th>Verdict</th><th class="number">Error</th><th class="number">Usable trials</th>
        <th><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each tasks as { task, data: { trials }, model, caveat } (taskLabel(task))}
        {const name = $derived(taskLabel(task))}
        <tr>
          <td class="typed">
            {name}
            {#if tasks.length > 1 && sameTask(task, visit.task)}<span class="badge">Current</span>{/if}
          </td>
          <td>
            {#if model}<VerdictBadge grade={model.report.verdict.grade} /> <ModelOrigin {model} />{:else}No
              model yet{/if}
            {#if caveat}<span class="badge warn" title={CAVEATS[caveat]}>
                {caveat === 'provisional' ? 'First model' : 'Out of date'}
              </span>{/if}
          </td>
          <td class="number">{force(model?.report.scores.rmsErrorN)}</td>
          <td class="number">{trials.length}</td>
          <td class="actions">
            {#if model}
              <button class="quiet" aria-label="Open {name}" onclick={() => open(task)}>Open</button>
            {/if}
            {#if trials.some(isCalibrationTrial)}
              {const verb = $derived(model ? 'Retrain' : 'Train')}
              <button class="quiet" aria-label="{verb} {name}" onclick={() => open(task, { train: '1' })}>
                {verb}
              </button>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>
