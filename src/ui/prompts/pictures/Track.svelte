<script lang="ts" module>
  /** Where a moment and a force lie, in percent of the picture. */
  export interface Plot {
    x: (clockS: number) => number;
    y: (forceN: number) => number;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { t } from '../../format/translate';
  import { guidanceOf } from '../../../workflow/prompts/guidance';
  import type { GuidedRun } from '../../../workflow/prompts/guided-run.svelte';
  import { effortS, targetPath } from '../../../workflow/visit/protocols/step';
  import { force } from '../../format/force';

  interface Props {
    run: GuidedRun;
    /** A game dresses the track: what lies behind it, what lies along the band, and what stands for the dot. */
    scenery?: Snippet;
    prizes?: Snippet<[Plot]>;
    marker?: Snippet;
  }
  const { run, scenery, prizes, marker }: Props = $props();
  const TONES = { over: 'bad', reversed: 'bad', outside: 'bad', met: 'good', more: 'warn', less: 'warn' };
  /** How much of the countdown is drawn. */
  const LEAD_S = 1;

  const step = $derived(run.step);
  const { ceilingN } = $derived(run.coach);
  const source = $derived(run.coach.source ?? run.coach.feedback);
  const clockS = $derived(run.position.clockS);
  const { forceN, targetN, referenceN, toleranceN, topN, advice } = $derived(guidanceOf(run));

  const x = (timeS: number): number => (100 * Math.max(0, timeS + LEAD_S)) / (effortS(step) + LEAD_S);
  const y = (valueN: number): number => 88 - 84 * Math.max(-0.1, Math.min(1, valueN / topN));

  function edge(offsetN: number): string[] {
    const { timesS, values } = targetPath(step);
    const shares = [0, ...values];
    return [-LEAD_S, ...timesS].map((timeS, i) => `${x(timeS)},${y(shares[i] * referenceN + offsetN)}`);
  }
  const trail = $derived(
    run.trail
      .filter((point) => point.clockS >= -LEAD_S)
      .map((point) => `${x(point.clockS)},${y(point.forceN)}`),
  );
</script>

<div class="track card">
  {@render scenery?.()}
  <div class="readings">
    <p>
      <b>{force(forceN, topN / 2)}</b>
      {#if source !== 'none'}<span class="muted">{t(`force.${source}`)}</span>{/if}
    </p>
    {#if advice}<p class="advice {TONES[advice]}">{t(`advice.${advice}`)}</p>{/if}
  </div>
  <div class="plot" role="img" aria-label={t(step.showsTarget ? 'force.againstTarget' : 'force.yours')}>
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      {#if !scenery}<line class="zero" x1="0" x2="100" y1={y(0)} y2={y(0)} />{/if}
      {#if step.showsTarget}
        <polygon points={[...edge(toleranceN), ...edge(-toleranceN).reverse()].join(' ')} />
      {/if}
      {#if ceilingN && ceilingN < topN}<line
          class="limit"
          x1="0"
          x2="100"
          y1={y(ceilingN)}
          y2={y(ceilingN)}
        />{/if}
      <polyline class={{ faint: marker }} points={trail.join(' ')} />
    </svg>
    {#if ceilingN && ceilingN < topN}
      <span class="limit" style:top="{y(ceilingN)}%">{t('force.limit', { force: force(ceilingN) })}</span>
    {/if}
    {#if targetN !== undefined && !marker}
      <span
        class="target"
        data-testid="target"
        style:left="{x(clockS)}%"
        style:top="{y(targetN + toleranceN)}%"
        style:bottom="{100 - y(targetN - toleranceN)}%"
      ></span>
    {/if}
    {@render prizes?.({ x, y })}
    {#if forceN !== undefined}
      <span
        class={['marker', { dot: !marker }]}
        data-testid="dot"
        style:left="{x(clockS)}%"
        style:top="{y(forceN)}%"
      >
        {@render marker?.()}
      </span>
    {/if}
  </div>
  {#if run.position.phase === 'countdown'}<b class="count" role="timer">{Math.ceil(-clockS)}</b>{/if}
</div>

<style>
  .track {
    position: relative;
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    place-self: stretch;
    padding: 0.3em 1.5em 0.5em;
    overflow: hidden;
  }
  .readings {
    position: relative;
    display: flex;
    gap: 1em;
    align-items: center;
    justify-content: space-between;
    height: 2.4em;
  }
  .readings p:first-child {
    white-space: nowrap;
  }
  b,
  .advice {
    font-size: 1.5em;
    font-weight: 650;
  }
  .advice {
    color: var(--tone);
    line-height: 1;
    text-align: right;
  }
  .advice.bad {
    font-size: 1.15em;
  }
  .plot {
    position: relative;
  }
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: visible;
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  svg * {
    vector-effect: non-scaling-stroke;
  }
  polygon {
    fill: light-dark(#4cc27a66, #3fae6b66);
    stroke: var(--good);
    stroke-width: 2;
  }
  .zero {
    stroke: var(--line);
    stroke-width: 2;
  }
  polyline {
    stroke: var(--accent);
    stroke-width: 0.22em;
  }
  .faint {
    stroke-width: 2;
    opacity: 0.5;
  }
  .limit {
    position: absolute;
    color: var(--bad);
    stroke: var(--bad);
    stroke-width: 3;
  }
  .target {
    position: absolute;
    width: 2.4em;
    border: 0.16em solid var(--good);
    border-radius: 0.4em;
    translate: -50%;
  }
  .marker {
    position: absolute;
    translate: -50% -50%;
  }
  .dot {
    width: 1.4em;
    aspect-ratio: 1;
    border: 0.14em solid var(--surface);
    border-radius: 50%;
    background: var(--text);
  }
  .count {
    position: absolute;
    top: 50%;
    left: 50%;
    width: 1.4em;
    border-radius: 50%;
    background: var(--accent);
    color: var(--surface);
    font-size: 4em;
    line-height: 1.4;
    text-align: center;
    translate: -50% -50%;
  }
</style>
