<script lang="ts">
  import { t } from '../../format/translate';

  const { leftS, ofS }: { leftS: number; ofS: number } = $props();
</script>

<svg viewBox="0 0 100 100" role="timer" aria-label={t('run.secondsLeft', { seconds: Math.ceil(leftS) })}>
  <circle cx="50" cy="50" r="45" />
  <circle class="left" cx="50" cy="50" r="45" pathLength="1" stroke-dasharray="{leftS / ofS} 1" />
  <text x="50" y="50">{Math.ceil(leftS)}</text>
</svg>

<style>
  svg {
    width: 100%;
    height: min(100%, 22rem);
  }
  circle {
    fill: none;
    stroke: var(--line);
    stroke-width: 4;
  }
  .left {
    stroke: var(--accent);
    stroke-linecap: round;
    transform-origin: center;
    rotate: -90deg;
  }
  text {
    fill: currentColor;
    font-size: 38px;
    font-weight: 650;
    text-anchor: middle;
    dominant-baseline: central;
  }
</style>
