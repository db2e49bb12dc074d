<script lang="ts">
  import type { ChartConfiguration, PointStyle } from 'chart.js';
  import { influenceHistories, type InfluenceHistory } from '../../workflow/summaries/influence/influence';
  import LiveQuery from '../components/LiveQuery.svelte';
  import { date, quantity } from '../format/format';
  import Chart from './Chart.svelte';
  import type { Palette } from './palette';

  const { subjectId }: { subjectId: string } = $props();
  const MARKERS: PointStyle[] = ['circle', 'triangle', 'rect', 'rectRot', 'crossRot'];
  let chosen = $state<string>();

  /** Shares, because a subject who grows stronger has larger impacts everywhere. */
  function linesOf({ visits }: InfluenceHistory): { label: string; data: number[] }[] {
    const names = new Set(visits.flatMap(({ influence }) => influence.map(({ name }) => name)));
    return [...names].map((label) => ({
      label,
      data: visits.map(({ influence }) => {
        const muscle = influence.find(({ name }) => name === label);
        return muscle ? 100 * muscle.share * Math.sign(muscle.mivN) : NaN;
      }),
    }));
  }

  function describe(history: InfluenceHistory): string {
    const lines = linesOf(history).map(
      ({ label, data }) => `${label} ${data.map((share) => quantity(share, '%')).join(', ')}`,
    );
    return `Signed share of influence at each visit: ${lines.join('; ')}`;
  }

  function config(history: InfluenceHistory, palette: Palette): ChartConfiguration {
    const datasets = linesOf(history).map((line, i) => {
      const colour = palette.series[i % palette.series.length];
      return {
        ...line,
        borderColor: colour,
        backgroundColor: colour,
        borderWidth: 2,
        pointRadius: 5,
        pointStyle: MARKERS[i % MARKERS.length],
      };
    });
    return {
      type: 'line',
      data: { labels: history.visits.map(({ visit }) => date(visit.startedAt)), datasets },
      options: {
        plugins: { legend: { position: 'right', labels: { usePointStyle: true } } },
        scales: {
          x: { offset: true, grid: { display: false } },
          y: {
            beginAtZero: true,
            ticks: { maxTicksLimit: 6 },
            title: { display: true, text: 'Signed share (%)' },
            grid: { color: ({ tick }) => (tick?.value === 0 ? palette.text : palette.grid) },
          },
        },
      },
    };
  }
</script>

<LiveQuery load={() => influenceHistories(subjectId)}>
  {#snippet children(histories)}
    {const repeated = $derived(
      histories.filter(({ visits }) => visits.filter(({ influence }) => influence.length > 1).length > 1),
    )}
    {const history = $derived(repeated.find(({ label }) => label === chosen) ?? repeated.at(-1))}
    <section class="card stack">
      <div class="row">
        <h2>Influence across visits</h2>
        {#if history?.simulated}<span class="badge warn">Simulated data</span>{/if}
        {#if history}
          <select
            class="push"
            aria-label="Task across visits"
            value={history.label}
            onchange={({ currentTarget }) => (chosen = currentTarget.value)}
          >
            {#each repeated as { label } (label)}<option>{label}</option>{/each}
          </select>
        {/if}
      </div>
      {#if history}
        <Chart label={describe(history)} height="13rem" config={(palette) => config(history, palette)} />
        <p class="muted small">
          Influence on the estimate also changes with where the electrodes were placed.
        </p>
      {:else}
        <p class="muted">
          This chart appears once two visits have calibrated the same task and side with several muscles.
        </p>
      {/if}
    </section>
  {/snippet}
</LiveQuery>
