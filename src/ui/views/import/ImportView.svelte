<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Visit } from '../../../storage/records';
  import { Importer, type Filed } from '../../../workflow/activities/files/importer.svelte';
  import type { OpenFile } from '../../../workflow/activities/files/open-file.svelte';
  import { loadOverview } from '../../../workflow/visit/overview';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import { counted, isoDate } from '../../format/format';
  import TrialDetailsInputs from '../../visit/TrialDetailsInputs.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import DropZone from './DropZone.svelte';
  import FileDetails from './FileDetails.svelte';
  import FileList from './FileList.svelte';
  import Imported from './Imported.svelte';

  const { visitId }: { visitId: string } = $props();
  const importer = new Importer();
  const [reading, storing] = [new Job(), new Job()];
  let picked = $state.raw<OpenFile>();
  let imported = $state.raw<Filed[]>([]);

  const { files, recordings } = $derived(importer);
  const shown = $derived(files.find((file) => file === picked) ?? recordings[0] ?? files[0]);
  const unanswered = $derived(files.find((file) => importer.questionFor(file)));
  const busy = $derived(reading.busy || storing.busy);

  function add(chosen: File[]): void {
    imported = [];
    storing.error = undefined;
    void reading.run((signal, onProgress) => importer.add(chosen, signal, onProgress));
  }

  async function store(visit: Visit): Promise<void> {
    imported = (await storing.run(() => importer.store(visit))) ?? [];
  }

  onDestroy(() => {
    reading.cancel();
    importer.remove(importer.files);
  });
</script>

<LiveQuery load={() => loadOverview(visitId)}>
  {#snippet children(overview)}
    <VisitPage title="Import" {overview} simulated={shown?.summary.simulated}>
      {#each imported as filed (filed)}<Imported {...filed} />{/each}
      {#if reading.busy}
        <Progress label="Reading {importer.reading}" share={reading.share} oncancel={reading.cancel} />
      {/if}
      {#each importer.refused as { name, reason }, index (index)}
        <Notice tone="bad"><span class="typed"><strong>{name}</strong>: {reason}</span></Notice>
      {/each}
      {#if storing.error}<Notice tone="bad">{storing.error}</Notice>{/if}
      {#if shown}
        <div class="with-aside" inert={storing.busy}>
          {#key shown}<FileDetails {importer} file={shown} />{/key}
          <div class="stack">
            <section class="card stack" aria-label="Files">
              <FileList {importer} {shown} onpick={(file) => (picked = file)} />
              <DropZone compact disabled={busy} onfiles={add} />
            </section>
            <section class="card stack" aria-label="Store">
              <TrialDetailsInputs
                bind:details={
                  () => importer.detailsOf(shown, overview.visit),
                  (details) => importer.setDetails(shown, overview.visit, details)
                }
              />
              {#if shown.statedAt}<p class="muted small">The file is dated {isoDate(shown.statedAt)}.</p>{/if}
              <button class="primary" disabled={busy || !!unanswered} onclick={() => store(overview.visit)}>
                {storing.busy ? 'Importing…' : `Import ${counted(recordings.length, 'recording')}`}
              </button>
              {#if unanswered}<p class="muted small typed">
                  First answer the question on {unanswered.file.name}.
                </p>{/if}
            </section>
          </div>
        </div>
      {:else}
        <DropZone disabled={busy} onfiles={add} />
      {/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
