<script lang="ts">
  import { t } from '../../format/translate';
  import {
    COUNTDOWN_S,
    effortS,
    peakShare,
    targetPath,
    totalS,
    type Step,
  } from '../../../workflow/visit/protocols/step';

  const { steps }: { steps: Step[] } = $props();

  const shapes = $derived.by(() => {
    let nextS = 0;
    const top = Math.max(...steps.map(peakShare)) || 1;
    return steps.map((step) => {
      const { timesS, values } = targetPath(step, nextS + COUNTDOWN_S);
      nextS += COUNTDOWN_S + effortS(step) + step.restS;
      const height = (share: number): number =>
        step.purpose === 'reference' ? Math.sign(share) : share / top;
      const corners = Array.from(timesS, (timeS, i) => `${timeS},${1 - height(values[i])}`);
      return { points: [...corners, `${timesS.at(-1)},1`].join(' '), free: !step.showsTarget };
    });
  });
</script>

<svg viewBox="0 0 {totalS(steps)} 1" preserveAspectRatio="none" role="img" aria-label={t('briefing.outline')}>
  {#each shapes as { points, free }, index (index)}<polygon {points} class={{ free }} />{/each}
</svg>

<style>
  svg {
    width: 100%;
    height: 3.2rem;
    overflow: visible;
    border-bottom: 1px solid var(--line);
  }
  polygon {
    fill: color-mix(in srgb, var(--accent) 18%, transparent);
    stroke: var(--accent);
    stroke-width: 1.5;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .free {
    fill: color-mix(in srgb, var(--text) 6%, transparent);
    stroke: var(--muted);
    stroke-dasharray: 4 3;
  }
</style>
