<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../recording/refusal';
  import Notice from './Notice.svelte';

  const { promise, children }: { promise: Promise<T>; children: Snippet<[T]> } = $props();
</script>

{#await promise then value}
  {@render children(value)}
{:catch error}
  <Notice tone="bad">{messageOf(error)}</Notice>
{/await}
