<script lang="ts">
  import type { Evaluation, WristReport } from '../../../analysis/wrist/report';
  import { wristAngleText } from '../../../workflow/activities/wrist/protocol';
  import { wristLoad } from '../../format/force';
  import { quantity } from '../../format/format';

  const { report, evaluation, guided }: { report: WristReport; evaluation: Evaluation; guided: boolean } =
    $props();
  // A recording's angles keep their own zero.
  const angle = (value: number, decimals = 0): string =>
    guided ? wristAngleText(value, decimals) : `${quantity(value, '', decimals)}°`;
  const degrees = (value: number): string => `${quantity(value, '', 1)}°`;
</script>

<table aria-label="Estimated angle by angle and load">
  <thead>
    <tr>
      <th>{report.banded ? 'Measured, ± 5°' : 'Angle held'}</th>
      {#each report.loadsN as loadN (loadN)}<th class="number">{wristLoad(loadN)}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each evaluation.rows as { angleDeg, unseen, cells } (angleDeg)}
      <tr>
        <th scope="row">
          {angle(angleDeg)}
          {#if unseen}<span class="badge">Unseen</span>{/if}
        </th>
        {#each cells as cell, load (load)}
          <td class="number">
            {#if cell}{angle(cell.estimatedDeg, 1)}
              <span class="muted small">({degrees(cell.rmsErrorDeg)})</span>{:else}–{/if}
          </td>
        {/each}
      </tr>
    {/each}
    <tr>
      <th scope="row">Mean absolute error</th>
      {#each evaluation.byLoad as { meanErrorDeg }, load (load)}<td class="number">
          {degrees(meanErrorDeg)}
        </td>{/each}
    </tr>
    {#if report.loadsN.length > 1}
      <tr>
        <th scope="row">Load recognised</th>
        {#each evaluation.byLoad as { loadAccuracy }, load (load)}<td class="number">
            {quantity(100 * loadAccuracy, '%')}
          </td>{/each}
      </tr>
    {/if}
  </tbody>
</table>
<p class="muted small">
  The mean estimate, and in brackets its RMS error.
  {#if evaluation.rows.some(({ unseen }) => unseen)}The model never trained on an unseen angle.{/if}
</p>

<style>
  th,
  td {
    padding-block: 0.3rem;
  }
</style>
