<script lang="ts">
  import { DAYS_KEPT } from '../../../storage/erasure/deletion-age';
  import { allDeletions, emptyDeletions, undoDeletion } from '../../../storage/erasure/deletions';
  import { app } from '../../app';
  import Dialog from '../../components/Dialog.svelte';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { dateAndTime } from '../../format/format';
  import ErasureReach from '../../records/ErasureReach.svelte';

  const job = new Job();
  let asking = $state(false);

  // This list takes over from the bar, which would go on offering what has been undone or emptied here.
  app.lastChange = undefined;
</script>

<section class="card stack">
  <h2>Recently deleted</h2>
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  <LiveQuery load={allDeletions}>
    {#snippet children(deletions)}
      {#each deletions as { id, label, deletedAt } (id)}
        <div class="deletion">
          <div>
            <p class="typed label">{label}</p>
            <p class="muted small">Deleted {dateAndTime(deletedAt)}</p>
          </div>
          <button aria-label="Bring back {label}" onclick={() => job.run(() => undoDeletion(id))}>
            Bring back
          </button>
        </div>
      {:else}
        <p class="muted">Nothing. What you delete waits here for {DAYS_KEPT} days.</p>
      {/each}
      {#if deletions.length > 0}
        <button class="danger" onclick={() => (asking = true)}>Empty, and free the space</button>
      {/if}
    {/snippet}
  </LiveQuery>
  <Dialog
    bind:open={asking}
    title="Empty recently deleted?"
    action="Delete for good"
    danger
    onconfirm={emptyDeletions}
  >
    <ErasureReach />
  </Dialog>
</section>

<style>
  .deletion {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 0.7rem;
    align-items: center;
  }
  .label::first-letter {
    text-transform: uppercase;
  }
</style>
