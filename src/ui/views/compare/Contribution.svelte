<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { Contribution } from '../../../analysis/experiments/contribution';
  import type { Preset } from '../../../models/catalogue';
  import { trainingWorker } from '../../../workflow/platform/jobs/training-worker';
  import Chart from '../../charts/Chart.svelte';
  import type { Palette } from '../../charts/palette';
  import Choice from '../../components/Choice.svelte';
  import JobResult from '../../components/JobResult.svelte';
  import { counted, quantity } from '../../format/format';

  const { trialIds }: { trialIds: string[] } = $props();
  let preset = $state<Preset>('tuned');

  function config({ cumulative, kept }: Contribution, palette: Palette): ChartConfiguration {
    const data = cumulative.slice(0, Math.max(12, kept + 5)).map((share) => 100 * share);
    const pointRadius = data.map((_, index) => (index + 1 === kept ? 7 : 2));
    return {
      type: 'line',
      data: {
        labels: data.map((_, index) => index + 1),
        datasets: [
          {
            data,
            pointRadius,
            clip: false,
            borderColor: palette.estimate,
            backgroundColor: palette.estimate,
          },
        ],
      },
      options: {
        plugins: { legend: { display: false } },
        scales: {
          x: { title: { display: true, text: 'Kernel components' } },
          y: { max: 100, title: { display: true, text: 'Cumulative contribution (%)' } },
        },
      },
    };
  }
</script>

<section class="stack">
  <h2>KPCA</h2>
  <Choice
    legend="Inputs"
    options={[
      ['tuned', 'Band amplitudes'],
      ['published', 'Samples'],
    ]}
    bind:value={preset}
  />
  {#key preset}
    <JobResult label="Fitting" work={() => trainingWorker.run((api) => api.contribution(trialIds, preset))}>
      {#snippet children(found)}
        <Chart
          label="Cumulative contribution of the kernel components"
          config={(palette) => config(found, palette)}
        />
        <p>
          The model keeps {counted(found.kept, 'component')} (the large dot), with
          {quantity(100 * found.cumulative[found.kept - 1], '%', 1)} of the variance.
        </p>
      {/snippet}
    </JobResult>
  {/key}
</section>
