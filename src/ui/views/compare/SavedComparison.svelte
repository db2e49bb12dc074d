<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Result } from '../../../storage/records';
  import type { Comparison } from '../../../workflow/summaries/comparison/comparison';
  import { comparisonCsv } from '../../../workflow/summaries/comparison/csv';
  import { EXPERIMENTS } from '../../../workflow/summaries/comparison/experiments';
  import type { Overview } from '../../../workflow/visit/overview';
  import { download } from '../../components/download';
  import { dateAndTime, isoDate } from '../../format/format';
  import DeleteButton from '../../records/DeleteButton.svelte';
  import Overlay from './Overlay.svelte';
  import ScoreTable from './ScoreTable.svelte';
  import SweepChart from './SweepChart.svelte';

  let { result, overview, open }: { result: Result<Comparison>; overview: Overview; open: boolean } =
    $props();
  const { experiment, options, rows, complete, simulated } = $derived(result.data);
  const { title, axis } = $derived(EXPERIMENTS[experiment]);
  const details = $derived([
    ...new Set(rows.map(({ task }) => taskLabel(task))),
    ...Object.entries(options).map(([name, value]) => `${name} ${value}`),
    dateAndTime(result.createdAt),
  ]);

  function save(): void {
    const name = `${overview.subject.code}_${isoDate(result.createdAt)}_compare-${experiment}.csv`;
    download(name, new Blob([comparisonCsv(result.data)], { type: 'text/csv' }));
  }
</script>

<details class="card" bind:open>
  <summary>
    {title} <span class="muted small">· {details.join(' · ')}</span>
    {#if simulated}<span class="badge warn">Simulated data</span>{/if}
    {#if !complete}<span class="badge warn">Stopped part-way</span>{/if}
  </summary>
  {#if open}
    <div class="stack">
      <ScoreTable {rows} {overview} axis={experiment === 'models' ? undefined : axis} />
      {#if rows.some(({ scores }) => scores)}
        {#if experiment === 'models'}<Overlay {rows} />{:else}<SweepChart
            {rows}
            {axis}
            bars={experiment === 'task'}
          />{/if}
      {/if}
      <div class="row">
        <button onclick={save}>Export as CSV</button>
        <DeleteButton table="results" id={result.id} label="comparison “{title}”" />
      </div>
    </div>
  {/if}
</details>
