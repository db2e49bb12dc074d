<script lang="ts">
  import { Refusal } from '../../recording/refusal';
  import { DAYS_KEPT, erase, remove } from '../../storage/deletions';
  import { isStorageFull } from '../../storage/disk/fault';
  import type { TableName } from '../../storage/tables';
  import { app } from '../app';
  import Dialog from '../components/Dialog.svelte';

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
      else app.lastDeletion = { id: (await remove(table, id, what)).id, label: what };
    } catch (error) {
      if (forGood || !isStorageFull(error)) throw error;
      forGood = true;
      throw new Refusal('Storage is too full to keep this for undoing; cancel, or delete it for good.');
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
    {forGood ? 'This cannot be undone.' : `You can undo this for ${DAYS_KEPT} days, under Records.`}
  </p>
</Dialog>
