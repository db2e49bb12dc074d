<script lang="ts">
  import type { Preview } from '../../../files/import/preview';
  import { messageOf } from '../../../recording/refusal';
  import type { Importer } from '../../../workflow/activities/files/importer.svelte';
  import type { OpenFile } from '../../../workflow/activities/files/open-file.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted, quantity } from '../../format/format';
  import Join from './Join.svelte';
  import PreviewChart from './PreviewChart.svelte';

  const { importer, file }: { importer: Importer; file: OpenFile } = $props();
  let preview = $state.raw<Preview>();
  let problem = $state<string>();

  $effect(() => {
    let stale = false;
    const sensor = importer.sensorFor(file);
    const question = sensor && importer.questionFor(sensor);
    const show = (result?: Preview, reason?: string): void => {
      if (stale) return;
      preview = result;
      problem = reason;
    };
    if (question) show(undefined, `${sensor.file.name}: ${question}`);
    else importer.preview(file, () => stale).then(show, (error) => show(undefined, messageOf(error)));
    return () => (stale = true);
  });
</script>

<section class="card stack" aria-label="Preview">
  <div class="row">
    <h2>Preview</h2>
    {#if preview}
      <span class="muted" role="status">
        {quantity(preview.durationS, 's', 1)} · {counted(preview.cutsS.length + 1, 'trial')}
      </span>
      <label class="inline push">
        <input
          type="checkbox"
          checked={file.split ?? preview.cutsS.length > 0}
          onchange={({ currentTarget }) => (file.split = currentTarget.checked)}
        />
        Split into trials at rests
      </label>
    {/if}
  </div>
  {#if file.has('emg') && importer.sensors.length > 0}<Join {importer} {file} />{/if}
  {#if problem}<Notice tone="warn">{problem}</Notice>{/if}
  {#if preview}
    <PreviewChart {preview} />
    {#each preview.cautions as caution (caution)}<Notice tone="warn">{caution}</Notice>{/each}
  {/if}
</section>
