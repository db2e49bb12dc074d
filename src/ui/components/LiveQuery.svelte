<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../recording/refusal';
  import { onRecordsChange } from '../../storage/changes';
  import { diskFault } from '../../storage/disk/fault';
  import Notice from './Notice.svelte';

  interface Props {
    /** Runs again when any tab changes the records, or when state that it reads before awaiting changes. */
    load: () => Promise<T>;
    children: Snippet<[T]>;
  }
  const { load, children }: Props = $props();
  let revision = $state(0);
  let loaded = $state.raw<{ value: T }>();
  let error = $state<string>();

  $effect(() => onRecordsChange(() => revision++));
  $effect(() => {
    void revision;
    let latest = true;
    load().then(
      (value) => {
        if (!latest) return;
        loaded = { value };
        error = undefined;
      },
      (reason) => latest && (error = messageOf(diskFault(reason) ?? reason)),
    );
    return () => (latest = false);
  });
</script>

{#if error}
  <Notice tone="bad">{error}</Notice>
{:else if loaded}
  {@render children(loaded.value)}
{/if}
