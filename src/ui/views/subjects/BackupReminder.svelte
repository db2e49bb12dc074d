<script lang="ts">
  import { app } from '../../app';
  import Notice from '../../components/Notice.svelte';
  import BackupState from '../../records/BackupState.svelte';
  import { href } from '../../router.svelte';
</script>

{#if app.backupStatus.overdue}
  <Notice tone="warn"><BackupState /> <a href={href('records')}>Back up now</a></Notice>
{/if}
