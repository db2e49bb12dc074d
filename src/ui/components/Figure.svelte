<script lang="ts">
  const { name, value, note }: { name: string; value: string; note?: string } = $props();
</script>

<!-- One entry of a <dl>. -->
<div>
  <dt class="muted">{name}</dt>
  <dd class="value">{value}</dd>
  {#if note}<dd class="muted small">{note}</dd>{/if}
</div>

<style>
  div {
    flex: 1;
  }
  .value {
    font-size: 1.75rem;
    font-weight: 650;
    line-height: 1.25;
    white-space: nowrap;
  }
</style>
