<script lang="ts">
  import type { Result, Visit } from '../../storage/records';
  import { get } from '../../storage/tables';
  import { blockingPain, overridePain, painLimitAt } from '../../workflow/prompts/pain-limit';
  import type { Pain } from '../../workflow/visit/results/pain';
  import { continueToday, isOver } from '../../workflow/visit/today';
  import Dialog from '../components/Dialog.svelte';
  import { Job } from '../components/job.svelte';
  import LiveQuery from '../components/LiveQuery.svelte';
  import Notice from '../components/Notice.svelte';
  import { date } from '../format/format';
  import { go } from '../router.svelte';

  /** What keeps a visit from recording, and the clinician's way on, above each view that leads to a recording. */
  const { visitId, view }: { visitId: string; view: string } = $props();
  const job = new Job();
  let asking = $state(false);

  async function load(): Promise<{ visit: Visit; rating?: Result<Pain>; limit: number } | undefined> {
    // The view itself reports a record that is missing.
    const visit = await get('visits', visitId).catch(() => undefined);
    return visit && { visit, rating: await blockingPain(visit), limit: await painLimitAt(visit) };
  }

  const goOnToday = async (visit: Visit): Promise<void> =>
    go(view, { visitId: (await continueToday(visit)).id });
</script>

<LiveQuery {load}>
  {#snippet children(found)}
    {#if found && isOver(found.visit)}
      <Notice tone={view === 'visit' ? 'info' : 'warn'}>
        <span class="row">
          {job.error ??
            `This visit was on ${date(found.visit.startedAt)}, so nothing more can be recorded in it.`}
          <button class="push" disabled={job.busy} onclick={() => job.run(() => goOnToday(found.visit))}>
            Go on in a visit of today
          </button>
        </span>
      </Notice>
    {:else if found?.rating}
      {const [rating, limit] = $derived([found.rating, found.limit] as const)}
      {const text = $derived(
        `The latest pain rating is ${rating.data.score} of 10, above this subject’s limit of ${limit}.`,
      )}
      <Notice tone="warn">
        <span class="row">
          {text} No effort is asked for until it is rated lower.
          <button class="push" onclick={() => (asking = true)}>Go on despite it…</button>
        </span>
      </Notice>
      <Dialog
        bind:open={asking}
        title="Go on despite the pain?"
        action="Go on"
        danger
        onconfirm={() => overridePain(rating)}
      >
        <p>
          {text} The report will say that you went on. Another rating above the limit stops the efforts again.
        </p>
      </Dialog>
    {/if}
  {/snippet}
</LiveQuery>
