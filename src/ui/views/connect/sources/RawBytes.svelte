<script lang="ts">
  import { CAPTURE_LIMIT_BYTES } from '../../../../devices/connection/byte-log';
  import type { Slot } from '../../../../workflow/station/slots.svelte';
  import { download } from '../../../components/download';
  import { quantity } from '../../../format/format';
  import { ROLE_NAMES } from './role-names';

  const { source }: { source: Slot } = $props();
  const ROW_BYTES = 24;
  let open = $state(false);
  let dump = $state('');
  let capturedBytes = $state<number>();

  function rowOf(bytes: number[]): string {
    const hex = bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
    const text = bytes.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·'));
    return `${hex.join(' ').padEnd(3 * ROW_BYTES)} ${text.join('')}`;
  }

  function refresh(): void {
    const bytes = [...source.bytes.tail];
    const rows = [];
    while (bytes.length > 0) rows.push(rowOf(bytes.splice(0, ROW_BYTES)));
    dump = rows.join('\n') || 'Nothing has arrived.';
    capturedBytes = source.bytes.capturing ? source.bytes.capturedBytes : undefined;
  }

  function toggleCapture(): void {
    if (source.bytes.capturing)
      download(`sinew-${source.role}-bytes.bin`, new Blob([source.bytes.endCapture()]));
    else source.bytes.startCapture();
    refresh();
  }

  $effect(() => {
    if (!open) return;
    refresh();
    const timer = setInterval(refresh, 250);
    return () => clearInterval(timer);
  });
</script>

<details class="card" bind:open>
  <summary>Raw bytes of the {ROLE_NAMES[source.role]}</summary>
  <pre class="small">{dump}</pre>
  <div class="row">
    <button onclick={toggleCapture}>
      {capturedBytes === undefined ? 'Start a capture' : 'Save the capture'}
    </button>
    {#if capturedBytes !== undefined}
      <span class="muted small">
        {quantity(capturedBytes / 1000, 'kB', 1)} of at most {CAPTURE_LIMIT_BYTES / 1e6} MB
      </span>
    {/if}
  </div>
</details>

<style>
  details {
    padding-block: 0.6rem;
  }
  pre {
    margin: 0.5rem 0;
    overflow: hidden;
    font-size: 0.8rem;
  }
</style>
