<script lang="ts">
  import { modelLabel } from '../../../storage/models/tasks';
  import { modelFileOf, type VisitModel } from '../../../workflow/visit/models/models';
  import { loadOverview } from '../../../workflow/visit/overview';
  import { download } from '../../components/download';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import { isoDate } from '../../format/format';
  import { href } from '../../router.svelte';
  import ImportModel from './ImportModel.svelte';
  import ModelFacts from './ModelFacts.svelte';

  const { visitId }: { visitId: string } = $props();
  const job = new Job();

  async function save(model: VisitModel, code: string): Promise<void> {
    const { createdAt, origin } = model;
    const name = `${origin.importedFrom?.subjectCode ?? code}-${modelLabel(model).replace(/[°,]/g, '')}-${isoDate(createdAt)}`;
    await job.run(async () => download(`${name}.sinew-model`, await modelFileOf(model)));
  }
</script>

<LiveQuery load={() => loadOverview(visitId)}>
  {#snippet children({ visit, subject, tasks })}
    <Page
      title="Model file"
      subtitle={subject.code}
      back={{ href: href('visit', { visitId }), label: 'Visit' }}
    >
      <div class="columns">
        <section class="card stack">
          <h2>Export</h2>
          <p class="muted">
            The file holds the model, its settings, its left-out force traces and the subject’s code. It holds
            no raw EMG and no notes.
          </p>
          {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
          {#each new Map(tasks.flatMap( ({ model }) => (model ? [[model.id, model]] : []) )).values() as model (model.id)}
            <ModelFacts stored={{ ...model, ...model.origin }} />
            <button onclick={() => save(model, subject.code)}>
              Export the model for {modelLabel(model)}
            </button>
          {:else}
            <p>This visit has no model yet.</p>
          {/each}
        </section>
        <ImportModel {visit} {subject} />
      </div>
    </Page>
  {/snippet}
</LiveQuery>
