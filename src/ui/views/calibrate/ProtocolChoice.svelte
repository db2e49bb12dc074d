<script lang="ts">
  import type { Protocol } from '../../../workflow/visit/protocols/protocol';
  import { protocolSummary } from '../../prompts/protocol-summary';
  import { href } from '../../router.svelte';

  interface Props {
    protocols: Protocol[];
    chosen: Protocol;
    onchoose: (protocol: Protocol) => void;
  }
  const { protocols, chosen, onchoose }: Props = $props();
  const offered = $derived(protocols.some(({ id }) => id === chosen.id) ? protocols : [...protocols, chosen]);
</script>

<fieldset>
  <legend>Protocol</legend>
  {#each offered as protocol (protocol.id)}
    <label>
      <input
        type="radio"
        name="protocol"
        checked={protocol.id === chosen.id}
        onchange={() => onchoose(protocol)}
      />
      <b class="typed">{protocol.name}</b>
      <span class="muted small">{protocolSummary(protocol)}</span>
    </label>
  {/each}
</fieldset>
<a href={href('protocols')}>Write your own protocol</a>

<style>
  legend {
    padding: 0;
    font-weight: 500;
  }
  label {
    grid-template-columns: auto 1fr;
    gap: 0 0.5rem;
    align-items: center;
    margin-top: 0.4rem;
    padding: 0.55rem 0.7rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: color-mix(in srgb, var(--accent) 7%, var(--surface));
  }
  span {
    grid-column: 2;
    font-weight: 400;
  }
</style>
