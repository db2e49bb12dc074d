<script lang="ts">
  import { app } from '../app';
  import Notice from '../components/Notice.svelte';
  import { counted } from '../format/format';
  import FileNames from '../records/FileNames.svelte';

  const { folderBackup } = app;
  const { folder, needsPermission, problem, state: found } = $derived(folderBackup);
  const outsideVisit = $derived(!('visitId' in app.router.route.params));
</script>

{#if folder && (needsPermission || problem) && outsideVisit}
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
{#if folder && found?.lost.length && outsideVisit}
  <Notice tone="bad">
    The backup folder has {counted(found.lost.length, 'damaged or missing file')} whose records are not on this
    computer, so Sinew cannot repair it. Bring them back from Recently deleted or another backup, or set up automatic
    backups anew.
    <FileNames names={found.lost} />
  </Notice>
{/if}
