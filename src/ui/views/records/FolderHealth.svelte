<script lang="ts">
  import { app } from '../../app';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted, dateAndTime } from '../../format/format';

  const { folderBackup } = app;
  const { provedAt, state: found, repairedCount, plainCopies } = $derived(folderBackup);
  let asked = $state<string>();
</script>

<p>
  {provedAt ? `Last proved restorable: ${dateAndTime(provedAt)}.` : 'Not yet proved restorable.'}
</p>
{#if repairedCount > 0}
  <Notice tone="warn">
    Sinew has replaced {counted(repairedCount, 'damaged or missing file')}. If that keeps happening, the drive
    may be failing.
  </Notice>
{/if}
{#if found?.keptCount}
  <p class="muted">
    The folder also keeps {counted(found.keptCount, 'earlier file')}, for records or changes that are not
    here, such as those recently deleted. Restoring the folder adds them.
  </p>
{/if}
{#each plainCopies as name (name)}
  <Notice tone="warn">
    <div class="stack">
      <span class="typed">{`Anyone can read ${name}, an unencrypted backup in the same folder.`}</span>
      <button onclick={() => (asked = name)}>Remove the unencrypted copy</button>
    </div>
  </Notice>
{/each}
{#if asked}
  {const name = $derived(asked)}
  <Dialog
    bind:open={() => true, () => (asked = undefined)}
    title="Remove {name}?"
    action="Remove"
    danger
    onconfirm={() => folderBackup.removePlainCopy(name)}
  >
    <p>
      It goes only if all that it holds is in the encrypted backup. If another computer backs up there, it
      will write it again. Removed files can linger on a drive until they are written over.
    </p>
  </Dialog>
{/if}
