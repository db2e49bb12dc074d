<script lang="ts">
  import { erase } from '../../../storage/erasure/deletions';
  import { erasedElsewhere, keepHere, type ErasedRecord } from '../../../storage/erasure/questions';
  import Dialog from '../../components/Dialog.svelte';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import ErasureReach from '../../records/ErasureReach.svelte';
  import { erasedLabel } from './backup-wording';

  const TITLE = 'Deleted for good on another computer';
  const job = new Job();
  let asked = $state.raw<ErasedRecord>();
</script>

<LiveQuery load={erasedElsewhere}>
  {#snippet children(records)}
    {#if records.length > 0}
      <section class="card stack" aria-label={TITLE}>
        <h2>{TITLE}</h2>
        <p class="muted">These stay here until you choose. Keeping one does not bring it back there.</p>
        {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
        {#each records as record (record.id)}
          <div class="row" role="group" aria-label={erasedLabel(record)}>
            <span class="typed">{erasedLabel(record)}</span>
            <button class="push" onclick={() => job.run(() => keepHere(record))}>Keep it here</button>
            <button class="danger" onclick={() => (asked = record)}>Delete here too</button>
          </div>
        {/each}
      </section>
    {/if}
  {/snippet}
</LiveQuery>
{#if asked}
  {const { table, id } = $derived(asked)}
  <Dialog
    bind:open={() => true, () => (asked = undefined)}
    title="Delete here too?"
    action="Delete for good"
    danger
    onconfirm={() => erase(table, id)}
  >
    <p>{erasedLabel(asked)} goes with all that is under it here, even what the other computer never had.</p>
    <ErasureReach />
  </Dialog>
{/if}
