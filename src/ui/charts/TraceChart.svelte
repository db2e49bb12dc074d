<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { Trace } from '../../models/estimate';

  import Chart from './Chart.svelte';
  import { endToEnd, traceOptions } from './end-to-end';
  import { band, estimateLine, measuredLine } from './force-datasets';
  import type { Palette } from './palette';

  interface Props {
    /** Drawn end to end, with the pauses in and between them cut short. */
    traces: Trace[];
    label?: string;
    height?: string;
    /** The force was that of known weights, and no sensor measured it. */
    knownLoad?: boolean;
  }
  const {
    traces,
    knownLoad,
    height,
    label = `${knownLoad ? 'Known load' : 'Measured'} against estimated force`,
  }: Props = $props();

  const config = (palette: Palette): ChartConfiguration => ({
    type: 'line',
    data: {
      datasets: [
        {
          ...measuredLine(palette, endToEnd(traces, 'measuredN')),
          ...(knownLoad && { label: 'Known load' }),
        },
        estimateLine(palette, endToEnd(traces, 'forceN')),
        ...band('95% interval', palette.estimate, endToEnd(traces, 'lowerN'), endToEnd(traces, 'upperN')),
      ],
    },
    options: traceOptions(palette, traces),
  });
</script>

<Chart {label} {height} {config} />
{#if traces.some(({ timesS }) => timesS.length === 0)}
  <p class="muted small">A trial that was deleted for good is not drawn, though the scores still count it.</p>
{/if}
