<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { WristOrder } from '../../../../workers/insight';
  import type { WristPreset } from '../../../analysis/wrist/model';
  import { trialsOf } from '../../../storage/tables';
  import {
    holdOrders,
    trainWristModel,
    wristCoach,
    wristModels,
    wristPlanOf,
    type StoredWristModel,
    type WristPlan,
  } from '../../../workflow/activities/wrist/wrist';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import { loadOverview, type Overview } from '../../../workflow/visit/overview';
  import type { Step } from '../../../workflow/visit/protocols/step';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Page from '../../components/Page.svelte';
  import Progress from '../../components/Progress.svelte';
  import { t } from '../../format/translate';
  import Trouble from '../../prompts/Trouble.svelte';
  import { href } from '../../router.svelte';
  import GuidedHolds from './GuidedHolds.svelte';
  import LiveWrist from './LiveWrist.svelte';
  import Recordings from './Recordings.svelte';
  import WristPrompts from './WristPrompts.svelte';
  import WristResults from './WristResults.svelte';

  const { subjectMode, station } = app;
  const { visitId }: { visitId: string } = $props();
  const [job, runner] = [new Job(), new Runner(app)];
  onDestroy(job.cancel);

  type Tab = 'Calibrate' | 'Results' | 'Live';
  const tabs: Tab[] = $derived(subjectMode.active ? ['Calibrate', 'Live'] : ['Calibrate', 'Results', 'Live']);
  let chosen = $state<Tab>();

  async function load(): Promise<Overview & { plan: WristPlan; stored?: StoredWristModel }> {
    const [overview, plan, models] = await Promise.all([
      loadOverview(visitId),
      wristPlanOf(visitId),
      wristModels.of(visitId),
    ]);
    return { ...overview, plan, stored: models.at(-1)?.data };
  }

  async function train(
    orders: () => Promise<WristOrder[]> | WristOrder[],
    preset: WristPreset = 'tuned',
  ): Promise<void> {
    const trained = await job.run(async (signal, onProgress) =>
      trainWristModel(visitId, await orders(), preset, { signal, onProgress }),
    );
    if (trained) chosen = undefined;
  }

  const storedHolds = async (): Promise<WristOrder[]> =>
    holdOrders(await trialsOf(visitId), (await wristPlanOf(visitId)).protocol);

  async function record(steps: Step[]): Promise<void> {
    if (await runner.lead(wristCoach(station, visitId, steps))) await train(storedHolds);
  }
</script>

<LiveQuery {load}>
  {#snippet children({ subject, visit, trials, plan, stored })}
    {const tab = $derived(stored ? (tabs.find((each) => each === chosen) ?? tabs[1]) : 'Calibrate')}
    {const streamSimulated = $derived(tab !== 'Results' && station.state.acquisition?.simulated)}
    <Page
      title={t('title.wrist')}
      subtitle={subjectMode.active ? undefined : subject.code}
      back={{ href: href('visit', { visitId }), label: 'Visit' }}
      simulated={streamSimulated || (tab !== 'Calibrate' && stored?.simulated)}
    >
      {#snippet actions()}
        {#each stored ? tabs : [] as each (each)}
          <button
            class={each === tab ? 'current' : 'quiet'}
            aria-pressed={each === tab}
            onclick={() => (chosen = each)}
          >
            {each === 'Results' ? each : t(each === 'Live' ? 'title.live' : 'wrist.calibrate')}
          </button>
        {/each}
      {/snippet}
      {#if job.busy && !app.language.isEnglish}<p class="card">
          {t('programme.training')}
        </p>{:else if job.busy}<Progress
          label="Training the angle model"
          share={job.share}
          oncancel={job.cancel}
        />{/if}
      <Trouble cause={job.reason} />
      {#if stored && tab === 'Live'}
        <LiveWrist {stored} />
      {:else if stored && tab === 'Results'}
        <WristResults {stored} busy={job.busy} onpreset={(preset) => train(() => stored.orders, preset)} />
      {:else}
        {const { region = 'wrist' } = $derived(visit.task)}
        {#snippet recordings()}
          {#if !subjectMode.active}
            <Recordings {visit} {trials} {plan} busy={job.busy} ontrain={(orders) => train(() => orders)} />
          {/if}
        {/snippet}
        <!-- The guided holds are for the wrist alone. -->
        {#if region !== 'wrist'}{@render recordings()}{/if}
        <GuidedHolds
          {visitId}
          {trials}
          {plan}
          busy={job.busy}
          onstart={record}
          ontrain={() => train(storedHolds)}
        />
        {#if region === 'wrist'}{@render recordings()}{/if}
      {/if}
    </Page>
  {/snippet}
</LiveQuery>
{#if runner.run}<WristPrompts run={runner.run} />{/if}

<style>
  .current {
    border-color: var(--accent);
  }
</style>
