<script lang="ts">
  import type { BodyMeasures } from '../../workflow/visit/results/body-measures';
  import type { SideStrength } from '../../workflow/visit/trials/strength';
  import { force } from '../format/force';
  import { quantity, SIDES } from '../format/format';
  import { riseText, strengthRemarks, torqueText } from './wording';

  const { results, body }: { results: SideStrength[]; body: BodyMeasures } = $props();
  const tested = $derived(results.some((result) => result.tested));
</script>

<table aria-label="Measured strength">
  <thead>
    <tr>
      <th>Side</th><th>Each effort</th><th>Best</th><th>Mean</th><th>Variation</th>
      {#if tested}<th>Rate of force <br />development</th>{/if}
      {#if body.leverM}<th>Best torque</th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each results as result (result)}
      <tr>
        <th scope="row">{SIDES[result.side]}</th>
        <td>{result.peaksN.map((peakN) => force(peakN)).join(', ')}</td>
        <td><strong>{force(result.bestN)}</strong></td>
        <td>{force(result.meanN)}</td>
        <td>{quantity(result.variationPercent, '%', 1)}</td>
        {#if tested}<td>{riseText(result)}</td>{/if}
        {#if body.leverM}<td>{torqueText({ ...body, forceN: result.bestN })}</td>{/if}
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
