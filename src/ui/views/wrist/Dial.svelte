<script lang="ts">
  import type { WristEstimate } from '../../../analysis/wrist/model';
  import { app } from '../../app';
  import { quantity } from '../../format/format';
  import { t } from '../../format/translate';

  interface Props {
    rangeDeg: [number, number];
    /** The angle that is marked 0°. */
    zeroDeg: number;
    estimate?: WristEstimate;
  }
  const { rangeDeg, zeroDeg, estimate }: Props = $props();
  const RADIUS = 150;

  const stepDeg = $derived([5, 10, 20, 30].find((step) => rangeDeg[1] - rangeDeg[0] <= 6 * step) ?? 60);
  const lowDeg = $derived(zeroDeg + stepDeg * (Math.ceil((rangeDeg[0] - zeroDeg) / stepDeg) - 1));
  const highDeg = $derived(zeroDeg + stepDeg * (Math.floor((rangeDeg[1] - zeroDeg) / stepDeg) + 1));
  const ticksDeg = $derived(
    Array.from({ length: (highDeg - lowDeg) / stepDeg + 1 }, (_, i) => lowDeg + i * stepDeg),
  );

  function at(angleDeg: number, radius = RADIUS): [number, number] {
    const turn = Math.PI * Math.min(1, Math.max(0, (angleDeg - lowDeg) / (highDeg - lowDeg)));
    return [-radius * Math.cos(turn), -radius * Math.sin(turn)];
  }
  const arc = (fromDeg: number, toDeg: number): string =>
    `M${at(fromDeg)}A${RADIUS} ${RADIUS} 0 0 1 ${at(toDeg)}`;
</script>

<svg
  viewBox="-215 -195 430 210"
  role="img"
  aria-label={app.language.isEnglish ? 'A dial of the estimated angle and its interval' : t('wrist.angle')}
>
  <path class="track" d={arc(lowDeg, highDeg)} />
  {#if estimate}<path class="interval" d={arc(estimate.lowerDeg, estimate.upperDeg)} />{/if}
  {#each ticksDeg as tickDeg (tickDeg)}
    {const [x, y] = $derived(at(tickDeg, RADIUS + 37))}
    <path class="tick" d="M{at(tickDeg, RADIUS + 12)}L{at(tickDeg, RADIUS + 17)}" />
    <text {x} {y}>{quantity(tickDeg - zeroDeg, '')}°</text>
  {/each}
  {#if estimate}<path class="needle" d="M0 0L{at(estimate.angleDeg, RADIUS + 10)}" />{/if}
  <circle r="8" />
</svg>

<style>
  svg {
    width: 100%;
    max-height: 21rem;
    fill: none;
    stroke-width: 24;
  }
  .track {
    stroke: var(--line);
  }
  .interval {
    stroke: color-mix(in srgb, var(--accent) 65%, var(--surface));
  }
  .tick {
    stroke: var(--muted);
    stroke-width: 1.5;
  }
  .needle {
    stroke: var(--text);
    stroke-width: 4;
    stroke-linecap: round;
  }
  circle {
    fill: var(--text);
  }
  text {
    fill: var(--muted);
    font-size: 13px;
    text-anchor: middle;
    dominant-baseline: middle;
  }
</style>
