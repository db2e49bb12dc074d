<script lang="ts">
  import { t } from '../../format/translate';
  import { quantity } from '../../format/format';

  const { shares, repeats }: { shares: number[]; repeats: number } = $props();
</script>

<ol aria-label={t('exercise.each')}>
  {#each { length: repeats }, index}
    <li class={['badge', { due: index >= shares.length }]}>{quantity(100 * shares[index], '%')}</li>
  {/each}
</ol>

<style>
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3em;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    min-width: 3.6em;
    font-size: 1em;
    text-align: center;
  }
  .due {
    --tone: var(--muted);
  }
</style>
