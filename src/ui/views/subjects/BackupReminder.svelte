<script lang="ts">
  import { isBackupOverdue } from '../../../workflow/backup-status.svelte';
  import BackupState from '../../components/BackupState.svelte';
  import Notice from '../../components/Notice.svelte';
  import { href } from '../../router.svelte';
</script>

{#if isBackupOverdue()}
  <Notice tone="warn"><BackupState /> <a href={href('records')}>Back up now</a></Notice>
{/if}
