<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { ExportOptions } from '../../../files/writers/export';
  import { exportItems, type Exportable } from '../../../workflow/activities/files/exporter';
  import Choice from '../../components/Choice.svelte';
  import { download } from '../../components/download';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import { counted } from '../../format/format';

  const FORMATS = [
    ['csv', 'CSV', 'For spreadsheets and scripts. Every sample exactly, with its time.'],
    ['edf', 'EDF+', 'For MNE, EEGLAB and EDF viewers. Raw EMG and force, in 16 bits.'],
    ['bids', 'EMG-BIDS', 'For sharing and archives. EDF+ files and their descriptions, in a zip.'],
  ] as const;

  const { items }: { items: Exportable[] } = $props();
  const job = new Job();
  let format = $state<ExportOptions['format']>('csv');
  let filtered = $state(false);
  let estimates = $state(true);
  let everything = $state(false);
  let saved = $state<{ name: string; unestimated: number }>();

  const sound = $derived(items.filter(({ trial }) => !trial.excluded && trial.status !== 'spoiled'));
  const chosen = $derived(everything || items.length === 1 ? items : sound);
  const hasModel = $derived(chosen.some(({ model }) => model));

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    saved = undefined;
    const options = { format, filtered, estimates: estimates && hasModel };
    const result = await job.run((signal, onProgress) => exportItems(chosen, options, signal, onProgress));
    if (result) download(result.name, result.content);
    saved = result && { name: result.name, unestimated: result.unestimated };
  }

  onDestroy(job.cancel);
</script>

<form class="card stack" onsubmit={save}>
  <fieldset class="stack">
    <legend class="visually-hidden">Format</legend>
    {#each FORMATS as [value, name, purpose] (value)}
      <label class="inline format">
        <input type="radio" name="format" {value} bind:group={format} />
        <strong>{name}</strong> <span class="muted">{purpose}</span>
      </label>
    {/each}
  </fieldset>
  {#if format === 'csv'}
    <Choice
      legend="EMG"
      options={[
        [false, 'Raw'],
        [true, 'Filtered'],
      ]}
      bind:value={filtered}
    />
    {#if hasModel}
      <label class="inline">
        <input type="checkbox" bind:checked={estimates} /> Add estimated force and its 95% interval
      </label>
    {/if}
  {/if}
  {#if items.length > 1 && sound.length < items.length}
    <label class="inline">
      <input type="checkbox" bind:checked={everything} />
      Add the {counted(items.length - sound.length, 'excluded or spoiled trial')}
    </label>
  {/if}
  <div class="row">
    <button class="primary" disabled={job.busy || chosen.length === 0}>
      Export {counted(chosen.length, 'trial')}
    </button>
  </div>
  {#if job.busy}<Progress label="Writing the export" share={job.share} oncancel={job.cancel} />{/if}
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  {#if saved}
    <Notice tone="good">
      Sent {saved.name} to your downloads.
      {#if saved.unestimated > 0}No model fits {counted(saved.unestimated, 'trial')}, so there are no
        estimates there.{/if}
    </Notice>
  {/if}
</form>

<style>
  .format {
    padding: 0.7rem 0.9rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    font-weight: 400;
    cursor: pointer;
  }
  .format:has(:checked) {
    border-color: var(--accent);
    background: color-mix(in srgb, var(--accent) 7%, var(--surface));
  }
  strong {
    flex: 0 0 6rem;
  }
</style>
