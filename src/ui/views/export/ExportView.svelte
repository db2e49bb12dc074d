<script lang="ts">
  import { exportablesOf, type Scope } from '../../../workflow/activities/files/exporter';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Page from '../../components/Page.svelte';
  import { counted } from '../../format/format';
  import { href } from '../../router.svelte';
  import ExportForm from './ExportForm.svelte';

  const { subjectId, visitId, trialId, modelId }: Scope = $props();

  function back(ownerId: string): { href: string; label: string } {
    if (trialId) return { href: href('trial', { trialId }), label: 'Trial' };
    if (visitId) return { href: href('visit', { visitId }), label: 'Visit' };
    return { href: href('subject', { subjectId: ownerId }), label: 'Subject' };
  }
</script>

<LiveQuery load={() => exportablesOf({ subjectId, visitId, trialId, modelId })}>
  {#snippet children({ subject, items })}
    {const scope = $derived(trialId ? items[0]?.trial.label : visitId ? 'this visit' : 'all visits')}
    {const modelVisitId = $derived(visitId ?? items.findLast(({ model }) => model)?.trial.visitId)}
    <Page
      title="Export"
      subtitle="{subject.code} · {scope ?? counted(0, 'trial')}"
      back={back(subject.id)}
      simulated={items.some(({ order }) => order.simulated)}
    >
      <div class="with-aside">
        {#if items.length > 0}
          <ExportForm {items} />
        {:else}
          <p class="card muted">There are no finished trials to export yet.</p>
        {/if}
        <aside class="card stack">
          <h2>What goes with it</h2>
          <p class="muted">Files name the subject by code only. Dates, trial labels and notes stay here.</p>
          {#if modelVisitId}<a href={href('model-file', { visitId: modelVisitId })}>
              Export or import a trained model
            </a>{/if}
          <a href={href('records')}>Back up everything</a>
        </aside>
      </div>
    </Page>
  {/snippet}
</LiveQuery>
