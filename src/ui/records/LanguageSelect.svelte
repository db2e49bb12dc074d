<script lang="ts">
  import { ENGLISH, LANGUAGES } from '../../workflow/platform/language/language.svelte';
  import { t } from '../format/translate';

  let { code = $bindable() }: { code?: string } = $props();
</script>

<label>
  Language of the prompts
  <select bind:value={() => code ?? ENGLISH, (chosen) => (code = chosen)}>
    {#each Object.entries(LANGUAGES) as [each, name] (each)}
      <option value={each} lang={each}>{name}</option>
    {/each}
  </select>
</label>
{#if code && code !== ENGLISH}<p class="muted small">{t('unreviewed')}</p>{/if}
