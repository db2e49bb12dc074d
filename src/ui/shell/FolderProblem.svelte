<script lang="ts">
  import { folderBackup } from '../../workflow/platform/backups/folder-backup.svelte';
  import Notice from '../components/Notice.svelte';
  import { route } from '../router.svelte';

  const { folder, needsPermission, problem } = $derived(folderBackup);
</script>

{#if folder && (needsPermission || problem) && !('visitId' in route().params)}
  <Notice tone="warn">
    <div class="row">
      <span class="typed">
        Visits are not being backed up to “{folder.handle.name}”. {problem ??
          'The browser needs your permission again.'}
      </span>
      <button class="push" onclick={() => folderBackup.retry()}>
        {needsPermission ? 'Allow backups' : 'Try the folder again'}
      </button>
    </div>
  </Notice>
{/if}
