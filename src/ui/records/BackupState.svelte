<script lang="ts">
  import { backupStatus } from '../../workflow/platform/backups/backup-status.svelte';
  import { dateAndTime } from '../format/format';

  const { savedAt, unsavedSince } = $derived(backupStatus);
</script>

{#if savedAt === undefined}
  These records have never been backed up.
{:else}
  Last full backup: {dateAndTime(savedAt)}.
  {unsavedSince ? 'The records have changed since.' : 'Nothing has changed since.'}
{/if}
