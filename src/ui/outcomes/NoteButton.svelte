<script lang="ts">
  import type { Visit } from '../../storage/records';
  import type { Outcomes } from '../../workflow/summaries/outcomes/outcomes';
  import Dialog from '../components/Dialog.svelte';
  import { noteOf } from './note';

  const { outcomes, visit }: { outcomes: Outcomes; visit: Visit } = $props();
  const note = $derived(noteOf(outcomes, visit));
  let copied = $state<string>();
  let byHand = $state(false);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(note);
      copied = note;
    } catch {
      byHand = true;
    }
  }
</script>

<button onclick={copy}>Copy as a note</button>
<span role="status">
  {#if copied === note}<span class="badge good">✓ Copied</span>{/if}
</span>
<Dialog bind:open={byHand} title="Copy this note" action="Done" onconfirm={async () => undefined}>
  <p>The browser keeps Sinew from the clipboard, so copy the text yourself.</p>
  <textarea
    readonly
    rows="10"
    aria-label="Note"
    value={note}
    onfocus={({ currentTarget }) => currentTarget.select()}></textarea>
</Dialog>
