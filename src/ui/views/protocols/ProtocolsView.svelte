<script lang="ts">
  import type { Protocol } from '../../../workflow/visit/protocols/protocol';
  import { stepsOf } from '../../../workflow/visit/protocols/protocol-steps';
  import { allProtocols, deleteProtocol, isBuiltIn } from '../../../workflow/visit/protocols/protocol-store';
  import Dialog from '../../components/Dialog.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Page from '../../components/Page.svelte';
  import Outline from '../../prompts/pictures/Outline.svelte';
  import { protocolSummary } from '../../prompts/protocol-summary';
  import SoundChoice from '../../prompts/sound/SoundChoice.svelte';
  import ProtocolEditor from './ProtocolEditor.svelte';

  const PURPOSES: Record<string, string> = {
    quick: 'The default: the best of three maximal efforts, then ramps and holds.',
    gentle: 'For those who must not go to maximum. Never labelled %MVC.',
    study: 'The papers’: three rounds of 0 to 100% in 1, 2 and 3 s, with 10 s rests.',
  };
  let edited = $state.raw<Protocol>();
  let doomed = $state.raw<Protocol>();

  function copy(protocol: Protocol): void {
    edited = { ...protocol, id: crypto.randomUUID(), name: `${protocol.name} copy` };
  }
</script>

<Page title="Protocols" subtitle="What a calibration asks of the subject">
  {#snippet actions()}<SoundChoice />{/snippet}
  {#if edited}
    <ProtocolEditor protocol={edited} onclose={() => (edited = undefined)} />
  {:else}
    <LiveQuery load={allProtocols}>
      {#snippet children(protocols)}
        {#each protocols as protocol (protocol.id)}
          {const { id, name } = $derived(protocol)}
          <section class="card columns" aria-label={name}>
            <div class="stack">
              <div>
                <h2 class="typed">{name}</h2>
                <p>{PURPOSES[id]}</p>
                <p class="muted">{protocolSummary(protocol)}</p>
              </div>
              <div class="row">
                <button onclick={() => copy(protocol)}>Copy and edit</button>
                {#if !isBuiltIn(protocol)}
                  <button onclick={() => (edited = protocol)}>Edit</button>
                  <button class="quiet" onclick={() => (doomed = protocol)}>Delete</button>
                {/if}
              </div>
            </div>
            <Outline steps={stepsOf({ ...protocol, anglesDeg: [] }, { kind: 'custom' })} />
          </section>
        {/each}
      {/snippet}
    </LiveQuery>
  {/if}
  <Dialog
    bind:open={() => doomed !== undefined, () => (doomed = undefined)}
    title="Delete the protocol {doomed?.name}?"
    action="Delete"
    danger
    onconfirm={async () => doomed && deleteProtocol(doomed)}
  >
    <p>Subjects who were given it keep their copy.</p>
  </Dialog>
</Page>
