<script lang="ts">
  import { LEVELS } from '../../../models/estimate';
  import { STRAIGHT_DEG } from '../../../workflow/activities/wrist/protocol';
  import type { StoredWristModel } from '../../../workflow/activities/wrist/wrist';
  import { WristFeed } from '../../../workflow/activities/wrist/wrist-feed.svelte';
  import { app } from '../../app';
  import Notice from '../../components/Notice.svelte';
  import { wristLoad } from '../../format/force';
  import { quantity } from '../../format/format';
  import { t } from '../../format/translate';
  import Trouble from '../../prompts/Trouble.svelte';
  import FatigueWarning from '../fatigue/FatigueWarning.svelte';
  import Dial from './Dial.svelte';
  import SimulatedWrist from './SimulatedWrist.svelte';
  import WristDrawing from './WristDrawing.svelte';

  const { language } = app;
  const { stored }: { stored: StoredWristModel } = $props();
  const { model, report, guided } = $derived(stored);
  const feed = new WristFeed(app.station, () => model);
  const { estimate, obstacle } = $derived(feed);

  // A recording's angles keep their own zero.
  const zeroDeg = $derived(guided ? STRAIGHT_DEG : 0);
  const degrees = (value?: number): string =>
    value === undefined ? '–' : `${quantity(value - zeroDeg, '')}°`;
</script>

<Trouble cause={obstacle && { ...obstacle, message: `No angle is shown. ${obstacle.message}` }} />
<section class={['card live', { guided }]}>
  <div class="readout">
    <Dial rangeDeg={model.rangeDeg} {zeroDeg} {estimate} />
    <output aria-label={t('wrist.angle')} aria-live="off">{degrees(estimate?.angleDeg)}</output>
    <div class="row">
      <select
        aria-label={language.isEnglish ? 'Interval level' : t('wrist.interval')}
        bind:value={feed.level}
      >
        {#each LEVELS as share (share)}<option value={share}>
            {t('live.interval', { percent: 100 * share })}
          </option>{/each}
      </select>
      <output aria-label={t('wrist.interval')} aria-live="off">
        {estimate ? t('span', { low: degrees(estimate.lowerDeg), high: degrees(estimate.upperDeg) }) : '–'}
      </output>
    </div>
    {#if guided && language.isEnglish}<p class="muted">
        0° is straight, − is flexion and + is extension.
      </p>{/if}
  </div>
  <div class="readout">
    <div class="drawing">
      {#if guided && estimate}<WristDrawing angleDeg={estimate.angleDeg} loadN={estimate.loadN} />{/if}
    </div>
    {#if report.loadsN.length > 1}
      <output aria-label={t('wrist.load')} aria-live="off">{wristLoad(estimate?.loadN)}</output>
      <p class="muted">
        {t('wrist.load')}: {new Intl.ListFormat(language.isEnglish ? 'en-GB' : language.shown, {
          type: 'disjunction',
        }).format(report.loadsN.map(wristLoad))}
      </p>
    {:else if language.isEnglish}
      <p class="muted">
        Trained with {wristLoad(report.loadsN[0])} only: any other load goes unrecognised, and biases the angle.
      </p>
    {/if}
  </div>
</section>
{#if app.station.state.steerable && language.isEnglish}<SimulatedWrist loadsN={report.loadsN} />{/if}
{#if estimate?.outsideCalibration}
  <Notice tone="warn">
    {language.isEnglish
      ? 'This EMG is unlike the calibration, so the angle and its interval may not hold.'
      : t('live.outside')}
  </Notice>
{/if}
<FatigueWarning />

<style>
  .live {
    display: grid;
    grid-template-columns: 3fr 2fr;
    gap: 1.5rem;
  }
  .readout {
    display: grid;
    justify-items: center;
    align-content: center;
    text-align: center;
  }
  .guided .readout {
    grid-template-rows: 21rem 5.5rem 2.6rem;
    align-items: center;
  }
  .drawing {
    place-self: stretch;
  }
  .readout > output {
    font-size: 5rem;
    font-weight: 650;
    line-height: 1.1;
  }
  .row output {
    min-width: 6.5em;
    font-size: 1.8rem;
  }
  p {
    font-size: 1.2rem;
  }
</style>
