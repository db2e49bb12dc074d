<script lang="ts">
  import type { Gaps } from '../../../storage/restore/chosen';
  import Notice from '../../components/Notice.svelte';
  import { counted } from '../../format/format';
  import FileNames from '../../records/FileNames.svelte';

  const { gaps }: { gaps: Gaps } = $props();
  const { refused, missing, unlisted } = $derived(gaps);
</script>

{#if missing.length > 0}
  <Notice tone="bad">
    The folder lacks {counted(missing.length, 'file')} that it should hold; use another copy for those.
    <FileNames
      names={missing.map(({ name, subjectCode }) => (subjectCode ? `${subjectCode}: ${name}` : name))}
    />
  </Notice>
{/if}
{#each new Set(refused.map(({ reason }) => reason)) as reason (reason)}
  {const names = $derived(refused.filter((file) => file.reason === reason).map(({ name }) => name))}
  <Notice tone="bad">
    {counted(names.length, 'file')} could not be restored. {reason}
    <FileNames {names} />
  </Notice>
{/each}
{#if unlisted}
  <Notice tone="warn">
    This folder has no readable list of its contents, as none had up to version 0.3.0, so Sinew cannot tell
    whether a file is missing.
  </Notice>
{/if}
