<script lang="ts">
  import { bridgedSystems } from '../../../devices/transports/bridge';
  import { loadOverview } from '../../../workflow/visit/overview';
  import { app } from '../../app';
  import EmgTraces from '../../charts/EmgTraces.svelte';
  import Loaded from '../../components/Loaded.svelte';
  import Notice from '../../components/Notice.svelte';
  import BrowserSupport from '../../devices/BrowserSupport.svelte';
  import { href } from '../../router.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import EmgCard from './EmgCard.svelte';
  import ForceCard from './ForceCard.svelte';
  import PlacementGuide from './placement/PlacementGuide.svelte';
  import SignalCheck from './SignalCheck.svelte';
  import RawBytes from './sources/RawBytes.svelte';
  import TextColumns from './sources/TextColumns.svelte';

  const { station } = app;
  const { slots } = app.station;
  const { visitId }: { visitId: string } = $props();
  const { state: now } = station;
  const hasChannels = $derived(
    slots.emg.phase !== 'idle' && Boolean(app.station.worker.status('channels')?.length),
  );
  const interrupted = $derived(now.phase === 'stalled' || now.phase === 'reconnecting');
  const sensorOnly = $derived(slots.leading.role === 'force');
  const tareDue = $derived(now.forceAttached && slots.measuring.tareDue);

  $effect(() => {
    if (now.phase === 'streaming' && !now.obstacle) now.checkedVisitId = visitId;
  });
</script>

<Loaded promise={Promise.all([loadOverview(visitId), bridgedSystems()])}>
  {#snippet children([overview, systems])}
    <VisitPage title="Connect" {overview} simulated={now.acquisition?.simulated}>
      {#snippet actions()}
        {#if now.phase === 'streaming'}
          <a
            class={['button', { primary: !now.obstacle && !now.forceObstacle && !tareDue }]}
            href={href('visit', { visitId })}
          >
            Continue
          </a>
        {/if}
      {/snippet}
      {#if now.phase === 'idle'}<BrowserSupport />{/if}
      <div class="layout">
        <div class="stack">
          <EmgCard subjectId={overview.subject.id} {systems} />
          <ForceCard {visitId} {systems} />
        </div>
        <div class="stack">
          {#if hasChannels}
            <section class="card stack" aria-label="Signal check">
              {#if interrupted && !slots.emg.problem}<Notice tone="bad">{now.obstacle?.message}</Notice>{/if}
              {#if now.acquisition?.layout.channels.length}<EmgTraces
                  height="{Math.max(11, 1.2 * now.acquisition.layout.channels.length)}rem"
                />{/if}
              <SignalCheck task={overview.visit.task} />
            </section>
          {/if}
          {#each [slots.emg, slots.force] as source (source.role)}<TextColumns {source} />{/each}
          <PlacementGuide
            task={overview.visit.task}
            side={overview.visit.side}
            open={!hasChannels && !sensorOnly}
          />
          {#each [slots.emg, slots.force] as source (source.role)}
            {#if source.spec?.kind === 'device'}<RawBytes {source} />{/if}
          {/each}
        </div>
      </div>
    </VisitPage>
  {/snippet}
</Loaded>

<style>
  .layout {
    display: grid;
    gap: 0.8rem;
    align-items: start;
  }
  @media (min-width: 60rem) {
    .layout {
      grid-template-columns: 26rem minmax(0, 1fr);
    }
  }
</style>
