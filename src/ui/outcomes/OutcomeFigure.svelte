<script lang="ts">
  import type { Snippet } from 'svelte';

  const { name, value, note, children }: { name: string; value: string; note: string; children?: Snippet } =
    $props();
</script>

<!-- One entry of a <dl>, sized by the text around it, so that it also fits on paper. -->
<div>
  <dt class="muted">{name}</dt>
  <dd class="value">{value}</dd>
  {#if note}<dd class="muted small">{note}</dd>{/if}
  {#if children}<dd class="muted small">{@render children()}</dd>{/if}
</div>

<style>
  .value {
    font-size: 1.9em;
    font-weight: 650;
    line-height: 1.25;
    white-space: nowrap;
  }
</style>
