<script lang="ts">
  import type { LiftCoach } from '../../../workflow/activities/assisted/lift-coach.svelte';
  import type { GuidedRun } from '../../../workflow/prompts/guided-run.svelte';
  import { force } from '../../format/force';
  import { t } from '../../format/translate';

  const { run, coach }: { run: GuidedRun; coach: LiftCoach } = $props();
  const SWING_DEG = 60;
  const { ownN, helpN, heightShare, lifted } = $derived(coach.now);
  const angleDeg = $derived(SWING_DEG * (0.25 - heightShare));
  const warning = $derived(
    ownN > (coach.ceilingN ?? Infinity) ? 'advice.over' : coach.outside ? 'advice.outside' : undefined,
  );
  /** The load's mark is in the middle of the bar. */
  const width = (valueN: number): string => `${Math.max(0, (50 * valueN) / coach.loadN) || 0}%`;
</script>

<div class="card limb">
  <p class="row">
    <span class="badge warn">{t('assisted.simulation')}</span>
    {#if warning}<b class="push bad">{t(warning)}</b>
    {:else if lifted}<b class="push good">{t('assisted.lifted')}</b>{/if}
  </p>
  <svg viewBox="-30 -90 160 132" role="img" aria-label={t('assisted.simulation')}>
    <circle class="goal" cx="100" r="15" transform="rotate({-0.75 * SWING_DEG})" />
    <path class="fixed" d="M0 0L-14 -74" />
    <g transform="rotate({angleDeg})"><path d="M0 0H88" /><circle class="load" cx="100" r="12" /></g>
    <circle class="joint" r="4" />
  </svg>
  <div class="bar">
    <span class="own" style:width={width(ownN)}></span><span class="help" style:width={width(helpN)}></span>
  </div>
  <p class="row">
    <span><i class="own"></i> {t('live.estimated')} <b>{force(ownN, coach.loadN)}</b></span>
    <span class="push"><i class="help"></i> {t('assisted.help')} <b>{force(helpN, coach.loadN)}</b></span>
  </p>
  {#if run.position.phase === 'countdown'}<b class="count" role="timer">
      {Math.ceil(-run.position.clockS)}
    </b>{/if}
</div>

<style>
  .limb {
    position: relative;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto auto / minmax(0, 1fr);
    gap: 0.4em;
    place-self: stretch;
  }
  .badge {
    font-size: 0.8em;
  }
  b:is(.good, .bad) {
    color: var(--tone);
  }
  svg {
    width: 100%;
    height: 100%;
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-width: 14;
  }
  .fixed {
    stroke: var(--line);
  }
  .goal {
    fill: light-dark(#4cc27a66, #3fae6b66);
    stroke: var(--good);
    stroke-width: 1;
  }
  .load,
  .joint {
    fill: var(--text);
    stroke: none;
  }
  .bar {
    position: relative;
    display: flex;
    height: 1em;
    overflow: hidden;
    background: var(--line);
  }
  .bar::after {
    position: absolute;
    inset: 0 auto 0 50%;
    border-left: 3px solid var(--text);
    content: '';
  }
  i {
    display: inline-block;
    width: 0.7em;
    height: 0.7em;
  }
  .own {
    flex: none;
    background: var(--accent);
  }
  .help {
    flex: none;
    background: repeating-linear-gradient(45deg, var(--warn) 0 4px, var(--surface) 0 6px);
  }
  .count {
    position: absolute;
    top: 25%;
    left: 8%;
    color: var(--accent);
    font-size: 4em;
  }
</style>
