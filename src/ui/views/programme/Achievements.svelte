<script lang="ts">
  import type { Visit } from '../../../storage/records';
  import type { ProgrammeRun } from '../../../workflow/programme/runs';
  import { achievementsOf, type Attainment } from '../../../workflow/summaries/outcomes/achievements';
  import { app } from '../../app';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { force } from '../../format/force';
  import { quantity } from '../../format/format';
  import { t } from '../../format/translate';

  const { visit, run }: { visit: Visit; run: ProgrammeRun } = $props();
</script>

{#snippet bar(when: 'today' | 'last', { onTargetShare, targetN }: Attainment)}
  <div class="attainment {when}">
    <span>{t(`programme.${when}`)}</span>
    <span class="bar"><span style:width="{100 * onTargetShare}%"></span></span>
    <b>{quantity(100 * onTargetShare, '%')}</b>
    <span class="muted small">{t('programme.target', { force: force(targetN) })}</span>
  </div>
{/snippet}

<LiveQuery load={() => achievementsOf(visit, run)}>
  {#snippet children(achievements)}
    <section class="card stack">
      <h2>{t(achievements.some(({ today }) => today) ? 'programme.finished' : 'lock.thanks')}</h2>
      {#each achievements as { exercise, today, last }, index (index)}
        {const name = $derived(t(`exercise.${exercise.kind}`))}
        <div role="group" aria-label={name}>
          <h3>{name} <span class="muted">· {t(today ? 'exercise.onTarget' : 'programme.skipped')}</span></h3>
          {#if today}{@render bar('today', today)}{/if}
          {#if last}{@render bar('last', last)}{:else if today}<p class="muted small">
              {t('programme.first')}
            </p>{/if}
        </div>
      {/each}
      {#if app.subjectMode.active}<p class="end">{t('lock.handBack')}</p>{/if}
    </section>
  {/snippet}
</LiveQuery>

<style>
  section {
    gap: 1.5rem;
    padding: 1.8rem max(1.5rem, 50% - 26rem);
    font-size: 1.3rem;
  }
  h2,
  .end {
    text-align: center;
  }
  h2 {
    color: var(--good);
    font-size: 2.8rem;
  }
  h3 {
    font-size: inherit;
  }
  h3 span {
    font-weight: 400;
  }
  .attainment {
    display: grid;
    grid-template-columns: 6.5em minmax(2em, 1fr) 3em 7rem;
    gap: 0.6em;
    align-items: center;
  }
  b {
    text-align: right;
  }
  .small {
    font-size: 1rem;
  }
  .bar {
    overflow: hidden;
    border-radius: 1em;
    background: var(--line);
  }
  .bar span {
    display: block;
    height: 1em;
    background: var(--good);
  }
  .last .bar span {
    background: var(--field-line);
  }
</style>
