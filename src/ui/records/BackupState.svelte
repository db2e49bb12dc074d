<script lang="ts">
  import { app } from '../app';
  import { dateAndTime } from '../format/format';

  const { backupStatus } = app;
  const { savedAt, changedSince } = $derived(backupStatus);
</script>

{#if savedAt === undefined}
  These records have never been backed up.
{:else}
  Last full backup: {dateAndTime(savedAt)}.
  {changedSince ? 'The records have changed since.' : 'Nothing has changed since.'}
{/if}
