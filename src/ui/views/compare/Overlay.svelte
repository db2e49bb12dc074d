<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { MODEL_NAMES } from '../../../models/catalogue';
  import type { ComparisonRow } from '../../../workflow/summaries/comparison/comparison';
  import Chart from '../../charts/Chart.svelte';
  import { endToEnd, traceOptions } from '../../charts/end-to-end';
  import { measuredLine } from '../../charts/force-datasets';
  import type { Palette } from '../../charts/palette';
  import { seriesStyle } from './series-style';

  const { rows }: { rows: ComparisonRow[] } = $props();
  const models = $derived(rows.flatMap(({ calibration }) => calibration ?? []));
  let trial = $state(-1);

  function config(palette: Palette): ChartConfiguration {
    const shown = models.map(({ report }) =>
      report.leftOut.filter((_, index) => trial < 0 || index === trial),
    );
    const estimates = models.map(({ model }, index) => ({
      label: MODEL_NAMES[model.modelId],
      data: endToEnd(shown[index], 'forceN'),
      ...seriesStyle(palette, index),
      borderWidth: 1.5,
    }));
    const measured = { ...measuredLine(palette, endToEnd(shown[0], 'measuredN')), borderWidth: 2.5 };
    return {
      type: 'line',
      data: { datasets: [measured, ...estimates] },
      options: traceOptions(palette, shown[0]),
    };
  }
</script>

<label class="inline">
  Left-out estimates of
  <select bind:value={trial}>
    <option value={-1}>all trials</option>
    {#each { length: models[0].report.leftOut.length }, index}<option value={index}>
        trial {index + 1}
      </option>{/each}
  </select>
</label>
<Chart label="Each model’s estimate over the measured force" {config} />
