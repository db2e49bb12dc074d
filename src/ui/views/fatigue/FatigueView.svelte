<script lang="ts">
  import { fatigueSources } from '../../../workflow/activities/fatigue/sources';
  import { loadOverview } from '../../../workflow/visit/overview';
  import { app } from '../../app';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import SimulatedEffort from '../../devices/SimulatedEffort.svelte';
  import { href } from '../../router.svelte';
  import FatigueWarning from './FatigueWarning.svelte';
  import LiveFatigue from './LiveFatigue.svelte';
  import StoredFatigue from './StoredFatigue.svelte';

  const { visitId }: { visitId: string } = $props();
  const LIVE = 'live';
  const connected = $derived(app.station.state.acquisition !== undefined);
  let chosenId = $state<string>();
</script>

<LiveQuery load={() => loadOverview(visitId)}>
  {#snippet children({ visit, subject, trials })}
    {const sources = $derived(fatigueSources(trials))}
    {const live = $derived(connected && (chosenId === LIVE || sources.length === 0))}
    {const source = $derived(live ? undefined : (sources.find(({ id }) => id === chosenId) ?? sources.at(0)))}
    <Page
      title="Fatigue"
      subtitle={subject.code}
      back={{ href: href('visit', { visitId }), label: 'Visit' }}
      simulated={live ? app.station.state.acquisition?.simulated : source?.simulated}
    >
      {#snippet actions()}
        {#if live || source}
          <label class="inline">
            Show
            <select
              value={source?.id ?? LIVE}
              onchange={({ currentTarget }) => (chosenId = currentTarget.value)}
            >
              {#if connected}<option value={LIVE}>Live, now</option>{/if}
              {#each sources as { id, label } (id)}<option value={id}>{label}</option>{/each}
            </select>
          </label>
        {/if}
      {/snippet}
      {#if live}
        <SimulatedEffort task={visit.task} />
        <FatigueWarning />
        <LiveFatigue />
      {:else if source}
        <StoredFatigue {source} />
      {:else}
        <Notice>
          This visit has no usable trial yet. <a href={href('connect', { visitId })}>Connect a device</a> to
          follow fatigue live, or <a href={href('import', { visitId })}>import a recording</a>.
        </Notice>
      {/if}
    </Page>
  {/snippet}
</LiveQuery>

<style>
  select {
    max-width: 24rem;
  }
</style>
