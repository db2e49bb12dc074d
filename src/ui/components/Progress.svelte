<script lang="ts">
  const { label, share, oncancel }: { label: string; share: number; oncancel?: () => void } = $props();
</script>

<div class="card row">
  <span role="status">{label}</span>
  <progress value={share} aria-label={label}></progress>
  <span class="muted">{Math.round(share * 100)}%</span>
  {#if oncancel}<button onclick={oncancel}>Cancel</button>{/if}
</div>

<style>
  progress {
    flex: 1;
  }
</style>
