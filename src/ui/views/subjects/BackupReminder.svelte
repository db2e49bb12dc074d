<script lang="ts">
  import { isBackupOverdue } from '../../../workflow/platform/backups/backup-status.svelte';
  import Notice from '../../components/Notice.svelte';
  import BackupState from '../../records/BackupState.svelte';
  import { href } from '../../router.svelte';
</script>

{#if isBackupOverdue()}
  <Notice tone="warn"><BackupState /> <a href={href('records')}>Back up now</a></Notice>
{/if}
