<script lang="ts">
  import { erasesIdleSites, space } from '../../../storage/disk/space';
  import { app } from '../../app';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import SafariWarning from '../../records/SafariWarning.svelte';
  import { href } from '../../router.svelte';

  const { hasSubjects }: { hasSubjects: boolean } = $props();
</script>

{#if !hasSubjects && app.vanished.expectsSubjects}
  <Notice tone="bad">
    The browser has erased the records that were here, as it may when the disk is full. Free disk space, then
    <a href={href('records')}>restore your backup</a> and set up any automatic backups again.
  </Notice>
{/if}
{#if erasesIdleSites()}
  <SafariWarning />
{:else if hasSubjects && !app.folderBackup.folder}
  <LiveQuery load={space}>
    {#snippet children({ persistent })}
      {#if !persistent}
        <Notice tone="warn">
          If the disk fills up, this browser may erase everything here. <a href={href('records')}>
            Protect it
          </a>
        </Notice>
      {/if}
    {/snippet}
  </LiveQuery>
{/if}
