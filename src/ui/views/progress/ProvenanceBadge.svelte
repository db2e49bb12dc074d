<script lang="ts">
  const { source }: { source: 'Measured' | 'Estimated' } = $props();
</script>

<span class={['badge', { measured: source === 'Measured' }]}>
  {source === 'Estimated' ? '≈ ' : ''}{source}
</span>

<style>
  .measured {
    --tone: var(--text);
  }
</style>
