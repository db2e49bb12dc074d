<script lang="ts">
  import { t } from '../format/translate';

  const { onrate }: { onrate: (score: number | null) => void } = $props();
  const WORST = 10;
</script>

<div class="question">
  <div class="scale" role="group" aria-label={t('pain.ask')}>
    {#each { length: WORST + 1 }, score}
      {const end = $derived(score === 0 ? t('pain.none') : score === WORST ? t('pain.worst') : undefined)}
      <button style:--hue={140 - 14 * score} onclick={() => onrate(score)}>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <circle cx="12" cy="12" r="11" />
          <path d="M8.5 9v1M15.5 9v1M7.5 {14.5 + score / 4}q4.5 {5 - score} 9 0" />
        </svg>
        <b>{score}</b>
        {#if end}<span>{end}</span>{/if}
      </button>
    {/each}
  </div>
  <button onclick={() => onrate(null)}>{t('pain.unknown')}</button>
</div>

<style>
  .question {
    display: grid;
    gap: 0.8em;
    justify-items: center;
    width: 100%;
  }
  .scale {
    display: flex;
    gap: 0.2em;
    width: 100%;
  }
  .scale button {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    min-width: 44px;
    padding: 0.4em 0.15em;
  }
  .scale button:has(span) {
    flex: 1.7;
  }
  b {
    font-size: 1.5em;
  }
  span {
    font-size: 0.8em;
    line-height: 1.15;
  }
  svg {
    width: 2.2em;
    fill: none;
    stroke: #17232a;
    stroke-linecap: round;
    stroke-width: 1.4;
  }
  circle {
    fill: hsl(var(--hue) 75% 68%);
    stroke-width: 0.8;
  }
  /* Upright, which also suits a subject who neglects one side. */
  @media (orientation: portrait) {
    .scale {
      flex-direction: column-reverse;
      max-width: 18em;
    }
    .scale button,
    .scale button:has(span) {
      flex: none;
      flex-direction: row;
      gap: 0.8em;
      padding: 0.1em 1em;
    }
  }
</style>
