<script lang="ts">
  import { Refusal } from '../../recording/refusal';
  import { DAYS_KEPT } from '../../storage/erasure/deletion-age';
  import { erase, remove, undoDeletion } from '../../storage/erasure/deletions';
  import { isStorageFull } from '../../storage/disk/fault';
  import type { TableName } from '../../storage/tables';
  import { app } from '../app';
  import Dialog from '../components/Dialog.svelte';
  import ErasureReach from './ErasureReach.svelte';

  interface Props {
    table: TableName;
    id: string;
    /** Follows the word "Delete": `subject S-01`. */
    label: string;
    ondeleted?: () => void;
  }
  const { table, id, label, ondeleted }: Props = $props();
  let asking = $state(false);
  let forGood = $state(false);

  function ask(): void {
    asking = true;
    forGood = false;
  }

  async function confirm(): Promise<void> {
    const [what, done] = [label, ondeleted];
    try {
      if (forGood) await erase(table, id);
      else {
        const deletion = await remove(table, id, what);
        app.lastChange = { text: `Deleted ${what}.`, undo: () => undoDeletion(deletion.id) };
      }
    } catch (error) {
      if (forGood || !isStorageFull(error)) throw error;
      forGood = true;
      throw new Refusal(
        'Storage is too full to keep this for undoing; cancel, or delete it for good.',
        'storage-full',
      );
    }
    done?.();
  }
</script>

<button class="quiet" aria-label="Delete {label}" onclick={ask}> Delete </button>
<Dialog
  bind:open={asking}
  title="Delete {label}?"
  action={forGood ? 'Delete for good' : 'Delete'}
  danger
  onconfirm={confirm}
>
  <p>
    Everything recorded under it goes too.
    {#if !forGood}
      You can undo this for {DAYS_KEPT} days, under Records. Then it is deleted for good, from the folder of automatic
      backups too.
    {/if}
  </p>
  <label class="inline"><input type="checkbox" bind:checked={forGood} />Delete for good now</label>
  {#if forGood}<ErasureReach />{/if}
</Dialog>
