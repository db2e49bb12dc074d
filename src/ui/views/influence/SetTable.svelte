<script lang="ts">
  import type { Snippet } from 'svelte';
  import { advisedSet, fullSet, type TriedSet } from '../../../analysis/influence/muscle-sets';
  import { force } from '../../format/force';
  import { quantity } from '../../format/format';

  const { sets, action }: { sets: TriedSet[]; action: Snippet<[TriedSet, string]> } = $props();
  const advised = $derived(advisedSet(sets));
  const worstN = $derived(Math.max(...sets.map(({ scores }) => scores.rmsErrorN)));
  // The browser's clock ticks in tenths of a millisecond, and one tick must not look like a difference.
  const slowestMs = $derived(Math.max(1, ...sets.map(({ predictionMs }) => predictionMs)));
</script>

{#snippet bar(share: number, text: string)}
  <div class="measure">
    <span class="bar" style:width="{100 * share}%"></span><span class="number">{text}</span>
  </div>
{/snippet}

<table aria-label="Sets of muscles">
  <thead>
    <tr>
      <th>Electrodes</th><th class="chart">Left-out RMS error</th><th class="number">R²</th>
      <th class="chart">Time for a prediction</th><th><span class="visually-hidden">Live use</span></th>
    </tr>
  </thead>
  <tbody>
    {#each sets as set (String(set.channels))}
      {const label = $derived(set === fullSet(sets) ? `All ${set.names.length}` : set.names.join(' + '))}
      <tr class={{ advised: set === advised }}>
        <td class="typed">
          {label}
          {#if set.selection}<span class="badge">90% selection</span>{/if}
          {#if set.grade === 'poor'}
            <span class="badge bad">Poor</span>
          {:else if set === advised}
            <span class="badge good">Advised</span>
          {/if}
        </td>
        <td>{@render bar(set.scores.rmsErrorN / worstN, force(set.scores.rmsErrorN))}</td>
        <td class="number">{quantity(set.scores.r2, '', 2)}</td>
        <td>{@render bar(set.predictionMs / slowestMs, quantity(set.predictionMs, 'ms', 1))}</td>
        <td class="actions">{@render action(set, label)}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .chart {
    width: 24%;
  }
  td:not(.actions) {
    padding-block: 0.3rem;
  }
  .measure {
    display: grid;
    grid-template-columns: 1fr 4.2rem;
    align-items: center;
  }
  .bar {
    height: 0.9rem;
    border-radius: 3px;
    background: color-mix(in srgb, var(--muted) 45%, var(--surface));
  }
  .advised .bar {
    background: var(--accent);
  }
</style>
