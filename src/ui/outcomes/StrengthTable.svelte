<script lang="ts">
  import type { OutcomePoint } from '../../workflow/summaries/outcomes/points';
  import { force } from '../format/force';
  import { quantity, SIDES } from '../format/format';
  import { leverCm, riseText, strengthRemarks, torqueText } from './wording';

  /** One visit's, of one task. */
  const { points }: { points: OutcomePoint[] } = $props();
  const results = $derived(points.flatMap((point) => (point.strength ? { ...point.strength, point } : [])));
  const levered = $derived(points.some(({ leverM }) => leverM));
  const tested = $derived(results.some((result) => result.tested));
</script>

<table aria-label="Measured strength">
  <thead>
    <tr>
      <th>Side</th><th>Each effort</th><th>Best</th><th>Mean</th><th>Variation</th>
      {#if tested}<th>Rate of force <br />development</th>{/if}
      {#if levered}<th>Lever</th><th>Best torque</th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each results as result (result.side)}
      <tr>
        <th scope="row">{SIDES[result.side]}</th>
        <td>{result.peaksN.map((peakN) => force(peakN)).join(', ')}</td>
        <td><strong>{force(result.bestN)}</strong></td>
        <td>{force(result.meanN)}</td>
        <td>{quantity(result.variationPercent, '%', 1)}</td>
        {#if tested}<td>{riseText(result)}</td>{/if}
        {#if levered}<td>{leverCm(result.point.leverM) ?? '–'} cm</td><td>
            {torqueText(result.point) ?? '–'}
          </td>{/if}
      </tr>
    {/each}
  </tbody>
</table>
{#each new Set(results.flatMap(strengthRemarks)) as remark (remark)}<p class="muted small">{remark}</p>{/each}

<style>
  td:not(:nth-child(2), :last-child) {
    white-space: nowrap;
  }
</style>
