<script lang="ts">
  import { linesOf, meets, topShareOf } from '../../../workflow/activities/activation/activation';
  import type { ActivationCoach } from '../../../workflow/activities/activation/activation-coach.svelte';
  import { app } from '../../app';
  import { quantity } from '../../format/format';
  import { t } from '../../format/translate';

  const { coach }: { coach: ActivationCoach } = $props();
  const lines = $derived(linesOf(coach.plan));
  const topShare = $derived(topShareOf(lines));
  const height = (share = 0): string => `${100 * Math.min(1, share / topShare)}%`;
</script>

<div class="bars">
  {#each coach.plan.muscles as muscle, at (muscle)}
    {const [share, line] = $derived([coach.shares?.[at], lines.at(at)])}
    {const name = $derived(app.language.isEnglish ? muscle : t('activation.muscle', { number: at + 1 }))}
    {const met = $derived(line && share !== undefined ? meets(line, share) : undefined)}
    <div class={['muscle', { good: met, warn: met === false }]} role="group" aria-label={name}>
      <div class="tube">
        {#if line}<div class={['zone', { above: line.above }]} style:--line={height(line.share)}></div>{/if}
        <div class="level" style:height={height(share)}></div>
      </div>
      <p>
        <b class="typed">{name}</b>
        <span>
          <output aria-live="off">{quantity(share && 100 * share, '%')}</output>
          <span class="muted">{t('ofReference')}</span>
        </span>
        <b class="advice">
          {met === undefined ? '' : t(met ? 'advice.met' : line?.above ? 'advice.more' : 'advice.less')}
        </b>
      </p>
    </div>
  {/each}
  {#if coach.plan.muscles.length === 2}
    <p class="both">{t('activation.together')} <b>{quantity(coach.coContractionPercent, '%')}</b></p>
  {/if}
</div>

<style>
  .bars {
    display: grid;
    grid-template-rows: minmax(0, 1fr) auto;
    grid-auto-columns: minmax(0, 26rem);
    grid-auto-flow: column;
    gap: 0.5rem 1.5rem;
    justify-content: center;
    place-self: stretch;
  }
  .muscle {
    display: grid;
    grid-row: 1;
    grid-template-columns: 2fr 3fr;
    gap: 1rem;
    align-items: center;
  }
  .tube {
    position: relative;
    height: 100%;
    overflow: hidden;
    border: 2px solid var(--field-line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .level,
  .zone {
    position: absolute;
    inset: auto 0 0;
  }
  .level {
    margin-inline: 18%;
    background: var(--tone);
  }
  .zone {
    z-index: 1;
    height: var(--line);
    border-top: 0.3rem solid var(--text);
    background: color-mix(in srgb, var(--good) 14%, transparent);
  }
  .zone.above {
    inset: 0 0 var(--line);
    height: auto;
    border-top: 0;
    border-bottom: 0.3rem solid var(--text);
  }
  .muscle p {
    display: grid;
  }
  output {
    display: block;
    font-size: 2em;
    font-weight: 650;
  }
  .advice {
    min-height: 1.5em;
    color: var(--tone);
  }
  .both {
    grid-area: 2 / 1 / 3 / 3;
    text-align: center;
  }
</style>
