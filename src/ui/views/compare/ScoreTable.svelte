<script lang="ts">
  import { MODEL_NAMES } from '../../../models/catalogue';
  import { columnsIn } from '../../../workflow/summaries/comparison/columns';
  import { goLive, type ComparisonRow } from '../../../workflow/summaries/comparison/comparison';
  import type { Overview } from '../../../workflow/visit/overview';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { quantity } from '../../format/format';
  import { isScoredByPrior, SCORED_BY_PRIOR } from '../../model/scored-by';

  const { rows, overview, axis }: { rows: ComparisonRow[]; overview: Overview; axis?: string } = $props();
  const job = new Job();
  const columns = $derived(columnsIn(app.forceUnit.current));
  const lowestN = $derived(Math.min(...rows.map(({ scores }) => scores?.rmsErrorN ?? Infinity)));
  // No two runs take the very same time, so it tells which run the live model was copied from.
  const isLive = ({ trainingMs }: ComparisonRow): boolean =>
    overview.current.model?.report.trainingMs === trainingMs;
</script>

<table class="small">
  <thead>
    <tr>
      <th>Model</th>
      {#if axis}<th>{axis}</th>{/if}
      {#each columns as { head } (head)}<th class="number">{head}</th>{/each}
      {#if !axis}<th><span class="visually-hidden">Use</span></th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each rows as row, index (index)}
      {const { modelId, condition, problem, scores, calibration } = $derived(row)}
      <tr>
        <th scope="row">
          {MODEL_NAMES[modelId]}
          {#if !axis && rows.length > 1 && scores?.rmsErrorN === lowestN}<span class="badge good">
              Lowest error
            </span>{/if}
        </th>
        {#if axis}<td class="typed condition">{condition}</td>{/if}
        {#if problem}
          <td colspan={columns.length + +!axis}>{problem}</td>
        {:else}
          {#each columns as { head, value, decimals } (head)}
            <td class="number">{quantity(value(row), '', decimals)}</td>
          {/each}
        {/if}
        {#if calibration}
          <td class="actions">
            {#if isLive(row)}
              <span class="badge good">✓ In use</span>
            {:else}
              <button
                class="quiet"
                aria-label="Use live: {MODEL_NAMES[modelId]}"
                disabled={job.busy}
                onclick={() => job.run(() => goLive(overview.visit.id, row, calibration))}
              >
                Use live
              </button>
            {/if}
          </td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>
{#if rows.some(({ calibration }) => calibration && isScoredByPrior(calibration.model))}
  <p class="muted small">{MODEL_NAMES.auto}: {SCORED_BY_PRIOR}</p>
{/if}
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}

<style>
  .condition {
    min-width: 7.5em;
  }
  tbody th {
    color: inherit;
    white-space: nowrap;
  }
</style>
