<script lang="ts">
  import { Chart, registerables, type ChartConfiguration } from 'chart.js';
  import { MediaQuery } from 'svelte/reactivity';
  import { paletteFor, type Palette } from './palette';

  interface Props {
    /** What the chart shows, for those who cannot see it. */
    label: string;
    /** Runs again, and the chart is rebuilt, when state that it reads or the theme changes. */
    config: (palette: Palette) => ChartConfiguration;
    height?: string;
    /** For streams, which change the data in place and call `update`. */
    chart?: Chart;
  }
  let { label, config, height = '16rem', chart = $bindable() }: Props = $props();

  const PRINT_PIXEL_RATIO = 3;

  Chart.register(...registerables);
  Chart.defaults.animation = false;
  Chart.defaults.maintainAspectRatio = false;
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  const dark = new MediaQuery('screen and (prefers-color-scheme: dark)');

  function draw(canvas: HTMLCanvasElement): () => void {
    const onPaper = canvas.closest('.paper') !== null;
    const palette = paletteFor(dark.current && !onPaper);
    Chart.defaults.color = palette.text;
    Chart.defaults.borderColor = palette.grid;
    const wanted = config(palette);
    if (onPaper) wanted.options = { ...wanted.options, devicePixelRatio: PRINT_PIXEL_RATIO };
    const drawn = new Chart(canvas, wanted);
    chart = drawn;
    return () => drawn.destroy();
  }
</script>

<div role="img" aria-label={label} style:height><canvas {@attach draw}></canvas></div>

<style>
  div {
    position: relative;
    min-width: 0;
  }
</style>
