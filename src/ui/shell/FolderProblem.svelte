<script lang="ts">
  import { app } from '../app';
  import Notice from '../components/Notice.svelte';

  const { folderBackup } = app;
  const { folder, needsPermission, problem } = $derived(folderBackup);
</script>

{#if folder && (needsPermission || problem) && !('visitId' in app.router.route.params)}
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
