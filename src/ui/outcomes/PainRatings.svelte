<script lang="ts">
  import { erase } from '../../storage/erasure/deletions';
  import { PAIN_MOMENTS, pains, recordPain, type Pain } from '../../workflow/visit/results/pain';
  import { Job } from '../components/job.svelte';
  import LiveQuery from '../components/LiveQuery.svelte';
  import Notice from '../components/Notice.svelte';
  import { ratingText } from './wording';

  const { visitId }: { visitId: string } = $props();
  const job = new Job();
  let moment = $state<Pain['moment']>('before');
  let answer = $state('');

  async function add(): Promise<void> {
    const score = answer === 'none' ? null : Number(answer);
    if (await job.run(() => recordPain(visitId, { score, moment }))) answer = '';
  }
</script>

<div class="entry">
  <label>
    Pain (0 to 10)
    <select bind:value={answer}>
      <option value="">Choose</option>
      {#each { length: 11 }, score}<option value={String(score)}>{score}</option>{/each}
      <option value="none">Could not answer</option>
    </select>
  </label>
  <label>
    When
    <select bind:value={moment}>
      {#each PAIN_MOMENTS as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  </label>
  <button aria-label="Add the pain rating" disabled={answer === '' || job.busy} onclick={add}>Add</button>
</div>
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
<LiveQuery load={() => pains.of(visitId)}>
  {#snippet children(ratings)}
    {#if ratings.length > 0}
      <div class="row">
        {#each ratings as { id, data } (id)}
          <button
            class="small"
            aria-label="Remove the rating {ratingText(data)}"
            onclick={() => job.run(() => erase('results', id))}
          >
            {ratingText(data)} ✕
          </button>
        {/each}
      </div>
    {/if}
  {/snippet}
</LiveQuery>

<style>
  .entry {
    display: grid;
    grid-template-columns: 1fr 1fr auto;
    gap: 0.5rem;
    align-items: end;
  }
  label {
    min-width: 0;
  }
  .small {
    padding-block: 0.1em;
  }
</style>
