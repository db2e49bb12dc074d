<script lang="ts">
  import { channelReason } from '../../../workflow/station/obstacle';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { influenceOfSound, problemsBeyond } from '../../../workflow/activities/live/channel-problems';
  import { LiveFeed } from '../../../workflow/activities/live/live-feed.svelte';
  import { ModelInUse } from '../../../workflow/activities/live/model-in-use.svelte';
  import type { ModelCaveat } from '../../../workflow/visit/tasks';
  import { app } from '../../app';
  import EmgTraces from '../../charts/EmgTraces.svelte';
  import Notice from '../../components/Notice.svelte';
  import SimulatedEffort from '../../devices/SimulatedEffort.svelte';
  import SimulatorFaults from '../../devices/SimulatorFaults.svelte';
  import { force } from '../../format/force';
  import { t } from '../../format/translate';
  import Trouble from '../../prompts/Trouble.svelte';
  import { href } from '../../router.svelte';
  import DemoEffort from '../demo/DemoEffort.svelte';
  import FatigueWarning from '../fatigue/FatigueWarning.svelte';
  import LiveFatigue from '../fatigue/LiveFatigue.svelte';
  import ChartOptions, { type Options } from './ChartOptions.svelte';
  import LiveChart from './LiveChart.svelte';
  import ModelStatus from './ModelStatus.svelte';
  import PresentInfluence from './PresentInfluence.svelte';
  import Readout from './Readout.svelte';

  const { subjectMode, language, station } = app;
  interface Props {
    stored: VisitModel;
    caveat?: ModelCaveat;
    ceilingN?: number;
  }
  const { stored, caveat, ceilingN = Infinity }: Props = $props();
  const inUse = new ModelInUse(app, () => stored);
  const feed = new LiveFeed(station, () => inUse.obstacle);
  let options = $state<Options>({ level: 0.95, interval: 'conformal', horizonMs: 500 });
  const { level, horizonMs } = $derived(options);
  const { reading, measuredN } = $derived(feed);
  const {
    forceAttached: withSensor,
    channelProblems,
    steerable,
    phase,
    placementObstacle,
  } = $derived(station.state);
  const told = $derived(inUse.obstacle ? [inUse.obstacle] : (reading?.flag?.reasons ?? []));
  const warnings = $derived(problemsBeyond(told, channelProblems, stored.model.layout));
  const why = $derived(
    [...new Set(reading?.flag?.reasons?.map((reason) => language.explain(reason)))].join(' '),
  );
  const blank = $derived(inUse.obstacle !== undefined || feed.silent);
  const forceN = $derived(Math.abs(measuredN ?? reading?.estimate.forceN ?? 0));

  $effect(() => {
    const interval = stored.model.modelId === 'informer' ? options.interval : 'conformal';
    station.configure({ level, interval, influence: !subjectMode.active });
  });
  $effect(() => () => station.configure({ influence: false }));
</script>

<div class={['panels', { 'with-aside': !subjectMode.active }]}>
  <section class="card stack force" aria-label={language.isEnglish ? 'Force' : t('force.yours')}>
    <Readout {reading} {measuredN} {stored} {level} />
    <div class="chart">
      <div class={['canvas', { past: phase !== 'streaming' }]}>
        <LiveChart {feed} rangeN={stored.model.forceRangeN} {level} {horizonMs} {withSensor} />
      </div>
      <div class="message">
        {#if forceN > ceilingN}
          <Notice tone="bad"><b>{t('live.over', { force: force(ceilingN) })}</b></Notice>
        {/if}
        {#if blank}
          <Notice tone="bad">
            <b>{t('live.none')}</b>
            {language.explain(inUse.obstacle ?? { code: 'emg-awaited', message: 'Waiting for the EMG.' })}
            {#if !language.showsDetail}{t('callClinician')}{/if}
            {#if (station.state.obstacle || placementObstacle) && !subjectMode.active}
              <a href={href('connect', { visitId: stored.visitId })}>Open devices</a>
            {/if}
          </Notice>
        {:else if reading?.flag?.status === 'outside'}
          <Notice tone="warn">
            <b>{t('live.outside')}</b>
            {why}
          </Notice>
        {/if}
      </div>
    </div>
    {#if !blank && reading?.flag?.status === 'degraded'}
      <Notice tone="warn">
        <b>{t('live.degraded')}</b>
        {why}
        {#if subjectMode.active && channelProblems.length > 0 && warnings.length === 0}{t(
            'callClinician',
          )}{/if}
      </Notice>
    {/if}
    {#if !subjectMode.active && reading?.estimate.cleaning}
      <p class="muted small">{reading.estimate.cleaning.map(({ message }) => message).join(' ')}</p>
    {/if}
    <FatigueWarning />
    <Trouble tone="warn" cause={warnings.map(channelReason).at(0)} />
    {#if !subjectMode.active}<ChartOptions {stored} bind:options />{/if}
    {#if steerable}
      <div hidden={!language.isEnglish}>
        <div class="row simulator small">
          {#if app.demo.connected}<DemoEffort task={stored.task} />{:else}<SimulatedEffort
              task={stored.task}
            /><SimulatorFaults />{/if}
        </div>
      </div>
    {/if}
  </section>
  {#if !subjectMode.active}
    <div class="stack">
      <ModelStatus {stored} {caveat} withSensor={withSensor || blank} tracking={reading?.tracking} />
      <PresentInfluence {stored} influenceN={influenceOfSound(reading?.influenceN, channelProblems)} />
      <section class="card emg">
        <div class="row">
          <h2>EMG</h2>
          <span class="muted small push typed">{station.state.acquisition?.emgDevice}</span>
        </div>
        <EmgTraces />
      </section>
    </div>
  {/if}
</div>
{#if !subjectMode.active}<details class="card"><summary>Fatigue</summary><LiveFatigue /></details>{/if}

<style>
  .panels {
    display: grid;
    align-items: stretch;
  }
  .force {
    align-self: start;
    gap: 0.6rem;
    min-height: calc(100vh - 11.6rem);
  }
  .chart {
    position: relative;
    flex: 1;
    min-height: 13rem;
  }
  .canvas {
    position: absolute;
    inset: 0;
  }
  .past {
    opacity: 0.25;
  }
  /* Under a strong effort's trace, and moving nothing as it comes and goes. */
  .message {
    position: absolute;
    bottom: 2.9rem;
    left: 4.5rem;
    display: grid;
    gap: 0.3rem;
    max-width: 78%;
    font-size: 1.25rem;
  }
  .simulator {
    justify-content: space-between;
    padding-top: 0.6rem;
    border-top: 1px solid var(--line);
  }
  .emg {
    display: grid;
    flex: 1;
    grid-template-rows: auto 1fr;
  }
  details {
    padding-block: 0.6rem;
  }
</style>
