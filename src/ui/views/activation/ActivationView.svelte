<script lang="ts">
  import { hasEmg } from '../../../recording/force-alone';
  import { activationPlans, type ActivationPlan } from '../../../workflow/activities/activation/activation';
  import { sessionsAt, type Session } from '../../../workflow/summaries/outcomes/sessions';
  import type { Overview } from '../../../workflow/visit/overview';
  import { loadPrescribed } from '../../../workflow/visit/prescription';
  import { isMaximal, type Protocol } from '../../../workflow/visit/protocols/protocol';
  import { app } from '../../app';
  import Figure from '../../components/Figure.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { quantity, time } from '../../format/format';
  import { t } from '../../format/translate';
  import Trouble from '../../prompts/Trouble.svelte';
  import { resultName } from '../../prompts/wording';
  import VisitPage from '../../visit/VisitPage.svelte';
  import ActivationPanels from './ActivationPanels.svelte';

  const { visitId }: { visitId: string } = $props();
  const layout = $derived(app.station.state.acquisition?.layout);

  interface Loaded {
    overview: Overview;
    protocol: Protocol;
    sessions: Session[];
    stored?: ActivationPlan;
  }

  async function load(): Promise<Loaded> {
    const [overview, { protocol }] = await loadPrescribed(visitId);
    const sessions = (await sessionsAt(visitId)).filter(({ scoredBy }) => scoredBy === 'activation');
    return { overview, protocol, sessions, stored: await activationPlans.at(overview.visit) };
  }
</script>

<LiveQuery {load}>
  {#snippet children({ overview, protocol, sessions, stored })}
    <VisitPage
      title={t('title.activation')}
      {overview}
      simulated={app.station.state.acquisition?.simulated || sessions.some(({ simulated }) => simulated)}
    >
      {#each sessions.toReversed() as { id, at, label, done, planned, onTargetShare, coContractionPercent } (id)}
        <section class="card stack" aria-label={resultName(at)}>
          <dl class="row">
            <Figure name={t('exercise.onTarget')} value={quantity(100 * onTargetShare, '%')} />
            <Figure name={t('exercise.repetitions')} value={t('countOf', { done, all: planned })} />
            {#if coContractionPercent !== undefined}
              <Figure name={t('activation.together')} value={quantity(coContractionPercent, '%')} />
            {/if}
          </dl>
          {#if app.language.isEnglish}<p class="muted small typed">{time(at)} · {label}</p>{/if}
        </section>
      {/each}
      {#if layout && hasEmg(layout)}
        {#key JSON.stringify(layout.channels)}
          <ActivationPanels visit={overview.visit} {layout} {stored} maximal={isMaximal(protocol)} />
        {/key}
      {:else}
        <Trouble
          tone="warn"
          cause="Activation feedback needs EMG, and none is connected."
          devicesOf={visitId}
        />
      {/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
