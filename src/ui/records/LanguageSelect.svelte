<script lang="ts">
  import { CATALOGUES, ENGLISH } from '../../workflow/platform/language/language.svelte';

  let { code = $bindable() }: { code?: string } = $props();
</script>

<label>
  Language of the prompts
  <select bind:value={() => code ?? ENGLISH, (chosen) => (code = chosen)}>
    {#each Object.entries(CATALOGUES) as [each, messages] (each)}
      <option value={each} lang={each}>{messages.language}</option>
    {/each}
  </select>
</label>
{#if code && code !== ENGLISH}<p class="muted small">{CATALOGUES[ENGLISH].unreviewed}</p>{/if}
