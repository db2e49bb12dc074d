<script lang="ts">
  import { app } from '../app';
  import { EmgStrip, STRIP_COLUMNS, STRIP_S } from './emg-strip';

  const { station } = app;
  const { height }: { height?: string } = $props();
  const REDRAW_MS = 50;
  const layout = $derived(station.state.acquisition?.layout);

  /** A pixel a column, set directly: thousands of rectangles would hold up the estimate's chart. */
  function paint(canvas: HTMLCanvasElement, { rows, fullScale }: EmgStrip): void {
    const pen = canvas.getContext('2d');
    const height = Math.round(canvas.clientHeight * devicePixelRatio);
    if (!pen || height === 0) return;
    if (canvas.height !== height) canvas.height = height;
    const mask = pen.createImageData(STRIP_COLUMNS, height);
    const half = height / rows.length / 2;
    // One scale for all, so that the muscles can be compared by eye.
    const scale = (0.95 * half) / fullScale;
    rows.forEach(({ lows, highs }, row) => {
      const middle = (2 * row + 1) * half;
      highs.forEach((high, column) => {
        const top = middle - Math.min(half, high * scale);
        const bottom = middle - Math.max(-half, lows[column] * scale);
        for (let y = Math.floor(top); y <= bottom; y++) mask.data[4 * (y * STRIP_COLUMNS + column) + 3] = 255;
      });
    });
    pen.putImageData(mask, 0, 0);
    pen.globalCompositeOperation = 'source-in';
    pen.fillStyle = getComputedStyle(canvas).color;
    pen.fillRect(0, 0, STRIP_COLUMNS, height);
  }

  function follow(canvas: HTMLCanvasElement): (() => void) | undefined {
    if (!layout) return undefined;
    const strip = new EmgStrip(layout);
    let paintedAtMs = -Infinity;
    return station.subscribe(({ signals }) => {
      strip.push(signals.emg);
      if (performance.now() - paintedAtMs < REDRAW_MS) return;
      paintedAtMs = performance.now();
      requestAnimationFrame(() => paint(canvas, strip));
    });
  }
</script>

{#if layout}
  {const count = $derived(layout.channels.length)}
  <div
    class="traces"
    role="img"
    aria-label="EMG of each channel over the last {STRIP_S} seconds"
    style:min-height={height ?? `${Math.max(8.5, 1.3 * count)}rem`}
  >
    <div class="names muted small">
      {#each layout.channels as { name }, index (index)}<span>{name}</span>{/each}
    </div>
    <div class="plot">
      <canvas width={STRIP_COLUMNS} class={{ stopped: station.state.phase !== 'streaming' }} {@attach follow}
      ></canvas>
    </div>
  </div>
{:else}
  <p class="muted">No EMG is connected.</p>
{/if}

<style>
  .traces {
    display: grid;
    grid-template: 1fr / fit-content(9rem) minmax(0, 1fr);
    gap: 0.7rem;
  }
  .names {
    display: grid;
    grid-auto-rows: 1fr;
    align-items: center;
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .plot {
    position: relative;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    color: var(--accent);
    image-rendering: pixelated;
  }
  .stopped {
    opacity: 0.25;
  }
</style>
