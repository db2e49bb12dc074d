<script lang="ts">
  import type { Slot } from '../../../workflow/station/slots.svelte';
  import { app } from '../../app';

  const { source }: { source: Slot } = $props();
  const [tone, text] = $derived.by(() => {
    if (source.phase === 'idle') return [];
    if (source.phase === 'connecting') return ['', 'Connecting…'];
    if (source.phase === 'reconnecting') return ['bad', 'Reconnecting…'];
    const flowing =
      source.role === 'emg' ? app.station.state.phase !== 'stalled' : app.station.state.forceAttached;
    if (!flowing) return ['warn', 'No signal'];
    return source.health?.unfit ? ['bad', '✕ Unusable'] : ['good', '✓ Connected'];
  });
</script>

<span role="status">
  {#if text}<span class="badge {tone}">{text}</span>{/if}
</span>
