<script lang="ts">
  import type { Slot } from '../../../../workflow/station/slots.svelte';
  import { ROLE_NAMES } from './role-names';

  const { source, onconnect }: { source: Slot; onconnect: () => unknown } = $props();
  const idle = $derived(source.phase === 'idle');
</script>

<!-- One button for both, so that the keyboard's focus stays on it. -->
<button
  type="button"
  class={{ primary: idle && source.role === 'emg' }}
  onclick={() => (idle ? onconnect() : source.close())}
>
  {idle ? 'Connect' : 'Disconnect'}
  {ROLE_NAMES[source.role]}
</button>
