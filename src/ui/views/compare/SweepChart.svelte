<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { MODEL_NAMES } from '../../../models/catalogue';
  import type { ComparisonRow } from '../../../workflow/summaries/comparison/comparison';
  import Chart from '../../charts/Chart.svelte';
  import type { Palette } from '../../charts/palette';
  import { seriesStyle } from './series-style';

  /** `bars` is for conditions that have no order, which a line would suggest. */
  const { rows, axis, bars }: { rows: ComparisonRow[]; axis: string; bars: boolean } = $props();

  function config(palette: Palette): ChartConfiguration {
    const scored = rows.filter(({ scores }) => scores);
    const labels = [...new Set(scored.map(({ condition }) => condition))];
    const datasets = [...new Set(scored.map(({ modelId }) => modelId))].map((modelId, index) => ({
      label: MODEL_NAMES[modelId],
      data: labels.map(
        (label) =>
          scored.find((row) => row.modelId === modelId && row.condition === label)?.scores?.nrmsePercent ??
          NaN,
      ),
      ...seriesStyle(palette, index),
      pointRadius: 5,
      borderWidth: 2,
    }));
    return {
      type: bars ? 'bar' : 'line',
      data: { labels, datasets },
      options: {
        plugins: { legend: { align: 'end', labels: { usePointStyle: true } } },
        scales: {
          x: { title: { display: true, text: axis } },
          y: { beginAtZero: true, title: { display: true, text: 'NRMSE (%)' } },
        },
      },
    };
  }
</script>

<Chart label="Each model’s error by {axis.toLowerCase()}" {config} />
