<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Visit } from '../../../storage/records';
  import { trialsOf } from '../../../storage/tables';
  import { uncountedAt } from '../../../workflow/visit/trials/strength';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { time } from '../../format/format';
  import DeleteButton from '../../records/DeleteButton.svelte';
  import { href } from '../../router.svelte';
  import ExcludeBox from '../../visit/ExcludeBox.svelte';
  import CheckedStatus from './CheckedStatus.svelte';

  const { visit }: { visit: Visit } = $props();
  const job = new Job();
</script>

{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
<LiveQuery
  load={() => Promise.all([trialsOf(visit.id), uncountedAt(visit).catch((): Record<string, string> => ({}))])}
>
  {#snippet children([trials, uncounted])}
    {#if trials.length === 0}
      <p class="muted">No trials yet.</p>
    {:else}
      <table aria-label="Trials">
        <thead>
          <tr>
            <th>Trial</th><th>Task</th><th>Time</th><th>Status</th><th>Exclude</th>
            <th><span class="visually-hidden">Delete</span></th>
          </tr>
        </thead>
        <tbody>
          {#each trials as trial (trial.id)}
            <tr>
              <td class="typed">
                <a href={href('trial', { trialId: trial.id })}>{trial.label}</a>
                {#if trial.note}<div class="muted small">{trial.note}</div>{/if}
              </td>
              <td class="brief">{taskLabel(trial.task)}</td>
              <td class="brief">{time(trial.startedAt)}</td>
              <td>
                <div class="brief">
                  <CheckedStatus {trial} />
                  {#if uncounted[trial.id]}<span class="badge warn">Not counted</span>{/if}
                  {#if trial.acquisition.simulated}<span class="badge warn">Simulated</span>{/if}
                </div>
                <div class="muted small">{trial.problem ?? uncounted[trial.id]}</div>
              </td>
              <td><ExcludeBox {trial} {job} label="Exclude {trial.label}" /></td>
              <td class="actions">
                <DeleteButton table="trials" id={trial.id} label="trial {trial.label}" />
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
  {/snippet}
</LiveQuery>

<style>
  .brief {
    white-space: nowrap;
  }
</style>
