<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Subject, Trial, Visit } from '../../../storage/records';
  import { trialsOf, visitsOf } from '../../../storage/tables';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { dateAndTime, SIDES } from '../../format/format';
  import DeleteButton from '../../records/DeleteButton.svelte';
  import { href } from '../../router.svelte';

  const { subject }: { subject: Subject } = $props();

  async function load(): Promise<(Visit & { trials: Trial[] })[]> {
    const visits = (await visitsOf(subject.id)).reverse();
    return Promise.all(visits.map(async (visit) => ({ ...visit, trials: await trialsOf(visit.id) })));
  }
</script>

<section class="card stack">
  <h2>Visits</h2>
  <LiveQuery {load}>
    {#snippet children(visits)}
      {#if visits.length === 0}
        <p class="muted">No visits yet. A visit is one sitting, with one placement of the electrodes.</p>
      {:else}
        <table aria-label="Visits">
          <thead>
            <tr>
              <th>Date</th><th>Side</th><th>Task</th><th class="number">Trials</th><th>Notes</th>
              <th><span class="visually-hidden">Actions</span></th>
            </tr>
          </thead>
          <tbody>
            {#each visits as { id, startedAt, side, task, notes, trials } (id)}
              {const when = $derived(dateAndTime(startedAt))}
              <tr>
                <td>
                  <a href={href('visit', { visitId: id })}>{when}</a>
                  {#if trials.some((trial) => trial.acquisition.simulated)}
                    <span class="badge warn">Simulated</span>
                  {/if}
                </td>
                <td>{SIDES[side]}</td>
                <td>
                  {[...new Set((trials.length ? trials : [{ task }]).map((row) => taskLabel(row.task)))].join(
                    ', ',
                  )}
                </td>
                <td class="number">{trials.length}</td>
                <td class="muted typed">{notes}</td>
                <td class="actions">
                  <a
                    class="button quiet"
                    href={href('report', { visitId: id })}
                    aria-label="Report of {when}"
                  >
                    Report
                  </a>
                  <DeleteButton table="visits" {id} label="the visit of {subject.code} on {when}" />
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/if}
    {/snippet}
  </LiveQuery>
</section>
