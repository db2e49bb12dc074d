<script lang="ts">
  import {
    allConflicts,
    canKeepAll,
    settleConflict,
    type Conflict,
  } from '../../../storage/conflicts/conflicts';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { dateAndTime } from '../../format/format';
  import { choiceTexts, titleOf } from './conflict-wording';

  const job = new Job();
  const keep = (conflict: Conflict, kept: number | 'all'): unknown =>
    job.run(() => settleConflict(conflict, kept));

  async function load(): Promise<(Conflict & { texts: string[] })[]> {
    return Promise.all(
      (await allConflicts()).map(async (each) => ({ ...each, texts: await choiceTexts(each) })),
    );
  }
</script>

<LiveQuery {load}>
  {#snippet children(conflicts)}
    {#if conflicts.length > 0}
      <section class="card stack" aria-label="Conflicts">
        <h2>Changed on two computers</h2>
        <p class="muted">
          Both versions are kept until you choose. The other computer takes your choice from your next backup.
        </p>
        {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
        {#each conflicts as conflict (`${conflict.record.id} ${conflict.field}`)}
          <div class="conflict stack" role="group" aria-label={titleOf(conflict)}>
            <div class="row">
              <h3 class="typed">{titleOf(conflict)}</h3>
              {#if canKeepAll(conflict)}
                <button onclick={() => keep(conflict, 'all')}>
                  Keep {conflict.choices.length > 2 ? 'all' : 'both'}
                </button>
              {/if}
            </div>
            <div class="columns">
              {#each conflict.choices as { changedAt }, index (index)}
                <div class="card stack">
                  <div class="row">
                    <span class="muted small">
                      {index === 0 ? 'In use here' : 'From a backup'}{changedAt
                        ? `, changed ${dateAndTime(changedAt)}`
                        : ''}
                    </span>
                    <button class="push" onclick={() => keep(conflict, index)}>
                      {index === 0 ? 'Keep this' : 'Use this instead'}
                    </button>
                  </div>
                  <p class="typed">{conflict.texts[index]}</p>
                </div>
              {/each}
            </div>
          </div>
        {/each}
      </section>
    {/if}
  {/snippet}
</LiveQuery>

<style>
  .conflict {
    padding-top: 0.8rem;
    border-top: 1px solid var(--line);
  }
</style>
