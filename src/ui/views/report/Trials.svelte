<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { VisitReport } from '../../../workflow/summaries/outcomes/visit-report';
  import { counted, quantity, time } from '../../format/format';
  import { badMarkText } from '../../format/summary-text';
  import TrialStatus from '../../visit/TrialStatus.svelte';

  const { trials, badMarks, uncounted }: Pick<VisitReport, 'trials' | 'badMarks' | 'uncounted'> = $props();
  /** A loose lead can make hundreds. The status has their total. */
  const MOST_LISTED = 5;
  const remarkable = $derived(
    trials.filter(
      ({ id, status, excluded, note, marks }) =>
        status !== 'complete' || excluded || note || marks?.length || badMarks[id].length || uncounted[id],
    ),
  );
</script>

<section>
  <h3>Trials</h3>
  <p>
    {counted(trials.length, 'trial')} recorded.
    {#if remarkable.length === 0}
      All are complete and included.
    {:else}
      Those not listed are complete and included. Spoiled and excluded trials are left out of the measures,
      and bad EMG out of those that rest on it.
    {/if}
  </p>
  {#if remarkable.length > 0}
    <table>
      <thead><tr><th>Time</th><th>Trial</th><th>Status</th><th>Remarks</th></tr></thead>
      <tbody>
        {#each remarkable as trial (trial.id)}
          {const marks = $derived(
            trial.marks?.map(({ fromS, text }) => `At ${quantity(fromS, 's', 1)}: ${text}`) ?? [],
          )}
          <tr>
            <td class="brief">{time(trial.startedAt)}</td>
            <td class="typed">{trial.label} ({taskLabel(trial.task)})</td>
            <td class="brief">
              <TrialStatus {trial} badMarks={badMarks[trial.id]} />
              {trial.excluded ? 'Excluded' : uncounted[trial.id] ? 'Not counted' : ''}
            </td>
            <td class="typed">
              {[
                trial.problem ?? uncounted[trial.id],
                trial.note,
                ...marks,
                ...badMarks[trial.id].slice(0, MOST_LISTED).map(badMarkText),
              ]
                .filter(Boolean)
                .join('\n')}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</section>

<style>
  .brief {
    white-space: nowrap;
  }
</style>
