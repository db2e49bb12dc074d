<script lang="ts">
  import type { Subject, Visit } from '../../../storage/records';
  import { visitsOf } from '../../../storage/tables';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted, date, SIDES } from '../../format/format';
  import { href } from '../../router.svelte';
  import RepeatButton from '../../visit/RepeatButton.svelte';

  const PAGE = 12;
  const { subjects }: { subjects: Subject[] } = $props();
  const job = new Job();
  let search = $state('');
  let shown = $state(PAGE);

  const matches = $derived.by(() => {
    const words = search.toLowerCase().split(/\s+/);
    return subjects.filter(({ code, notes }) =>
      words.every((word) => `${code} ${notes}`.toLowerCase().includes(word)),
    );
  });

  // Visits are read only for the rows on show, so a long list opens as fast as a short one.
  const rows = (): Promise<(Subject & { visits: Visit[] })[]> =>
    Promise.all(matches.slice(0, shown).map(async (row) => ({ ...row, visits: await visitsOf(row.id) })));
</script>

<section class="card stack">
  <div class="row">
    <input
      type="search"
      aria-label="Search subjects"
      placeholder="Search codes and notes"
      bind:value={search}
    />
    <span class="muted" role="status">{counted(matches.length, 'subject')}</span>
  </div>
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  <LiveQuery load={rows}>
    {#snippet children(rows)}
      <table aria-label="Subjects">
        <thead>
          <tr>
            <th>Code</th><th>Side</th><th class="number">Visits</th><th>Last visit</th><th>Notes</th><th>
              <span class="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {#each rows as subject (subject.id)}
            {const { id, code, side, notes, visits } = $derived(subject)}
            {const last = $derived(visits.at(-1))}
            <tr>
              <td class="typed"><a href={href('subject', { subjectId: id })}>{code}</a></td>
              <td>{SIDES[side]}</td>
              <td class="number">{visits.length}</td>
              <td>{last ? date(last.startedAt) : '–'}</td>
              <td class="notes muted">{notes}</td>
              <td class="actions small">
                {#if last}<RepeatButton {subject} {job} label="Repeat last visit of {code}" />{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/snippet}
  </LiveQuery>
  {#if matches.length > shown}<button class="quiet" onclick={() => (shown += 4 * PAGE)}>
      Show more
    </button>{/if}
</section>

<style>
  input {
    flex: 1;
  }
  a {
    font-weight: 600;
  }
  .notes {
    width: 30%;
    max-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
