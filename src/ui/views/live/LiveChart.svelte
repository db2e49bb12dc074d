<script lang="ts">
  import type { Chart as Drawn, ChartConfiguration, Point } from 'chart.js';
  import type { Band } from '../../../models/estimate';
  import { HISTORY_S } from '../../../workflow/activities/live/force-history';
  import type { LiveFeed } from '../../../workflow/activities/live/live-feed.svelte';
  import { app } from '../../app';
  import Chart from '../../charts/Chart.svelte';
  import { band, estimateLine, forceAxis, forceLegend, measuredLine } from '../../charts/force-datasets';
  import type { Palette } from '../../charts/palette';
  import { t } from '../../format/translate';

  interface Props {
    feed: LiveFeed;
    /** The calibration's. */
    rangeN: [number, number];
    level: number;
    horizonMs: number;
    withSensor: boolean;
  }
  const { feed, rangeN, level, horizonMs, withSensor }: Props = $props();
  const { history } = $derived(feed);
  const fan: Record<keyof Band, Point[]> = { forceN: [], lowerN: [], upperN: [] };
  const label = $derived(
    `Estimated force over the last ${HISTORY_S} seconds${horizonMs > 0 ? `, and its forecast ${horizonMs} ms ahead` : ''}`,
  );
  let chart = $state.raw<Drawn>();

  function config(palette: Palette): ChartConfiguration {
    const { estimate, lower, upper, measured } = history.lines;
    const ahead = palette.series[2];

    return {
      type: 'line',
      data: {
        datasets: [
          ...(withSensor ? [{ ...measuredLine(palette, measured), label: t('live.measured') }] : []),
          { ...estimateLine(palette, estimate, 3), label: t('live.estimated') },
          ...band(t('live.interval', { percent: 100 * level }), palette.estimate, lower, upper),
          ...(horizonMs > 0
            ? [
                { data: fan.forceN, borderColor: ahead, borderWidth: 3, borderDash: [2, 4] },
                ...band(app.language.isEnglish ? 'Forecast' : '', ahead, fan.lowerN, fan.upperN),
              ]
            : []),
        ],
      },
      options: {
        parsing: false,
        normalized: true,
        events: [],
        elements: { point: { radius: 0 } },
        plugins: { legend: forceLegend(palette) },
        scales: {
          x: {
            type: 'linear',
            // The ticks stand still while the force scrolls past them.
            afterDataLimits: (axis) => {
              axis.min = history.nowS - HISTORY_S;
              axis.max = history.nowS + horizonMs / 1000 + 0.2;
            },
            afterBuildTicks: (axis) => {
              axis.ticks = [8, 6, 4, 2, 0].map((agoS) => ({ value: history.nowS - agoS }));
            },
            bounds: 'data',
            grid: { color: ({ index }) => (index === 4 ? palette.text : palette.grid) },
            ticks: {
              autoSkip: false,
              maxRotation: 0,
              font: { size: 14 },
              callback: (_, index) => ['−8 s', '−6 s', '−4 s', '−2 s', t('live.now')][index],
            },
          },
          y: {
            ...forceAxis(14),
            afterDataLimits: (axis) => ([axis.min, axis.max] = history.axisRangeN(rangeN)),
          },
        },
      },
    };
  }

  function draw(): void {
    const { latest } = history;
    const reached = latest?.forecasts.filter((forecast) => forecast.horizonMs <= horizonMs) ?? [];
    const corners = latest ? [{ ...latest, horizonMs: 0 }, ...reached] : [];
    for (const edge of ['forceN', 'lowerN', 'upperN'] as const) {
      const points = corners.map((corner) => ({
        x: (latest?.timeS ?? 0) + corner.horizonMs / 1000,
        y: corner[edge],
      }));
      fan[edge].splice(0, Infinity, ...points);
    }
    chart?.update('none');
  }

  $effect(() => {
    feed.draw = draw;
    return () => (feed.draw = undefined);
  });
</script>

<Chart label={app.language.isEnglish ? label : t('live.estimated')} height="100%" {config} bind:chart />
