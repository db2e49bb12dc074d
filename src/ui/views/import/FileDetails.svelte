<script lang="ts">
  import { openDoubt } from '../../../files/import/questions';
  import type { Importer } from '../../../workflow/activities/files/importer.svelte';
  import type { OpenFile } from '../../../workflow/activities/files/open-file.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted } from '../../format/format';
  import ChannelTable from './ChannelTable.svelte';
  import LoadInputs from './LoadInputs.svelte';
  import Result from './Result.svelte';

  const { importer, file }: { importer: Importer; file: OpenFile } = $props();
  const { format, channels } = $derived(file.summary);
  const question = $derived(importer.questionFor(file));
  const warnings = $derived(
    file.summary.warnings.filter((text) => !file.choices.some(({ rateDoubt }) => rateDoubt === text)),
  );
  const alike = $derived(importer.files.filter(({ choices }) => choices === file.choices).length - 1);
</script>

<div class="stack">
  <section class="card stack" aria-label="Channels">
    <div class="row">
      <h2 class="typed">{file.file.name}</h2>
      <span class="muted">{format} · {counted(channels.length, 'channel')}</span>
      {#if alike > 0}<span class="muted small push">
          Changes also apply to {counted(alike, 'file')} like it
        </span>{/if}
    </div>
    {#if question}
      <Notice tone="warn">
        <div class="row">
          <span class="question">{question}</span>
          {#if openDoubt(file.choices)}
            <button onclick={() => file.keepDoubtedRates()}>Keep this rate</button>
          {:else if file.load && importer.isLeftOver(file)}
            <button onclick={() => (file.alone = true)}>Import the force alone</button>
          {/if}
        </div>
      </Notice>
    {/if}
    <ChannelTable {file} />
    {#if file.load}<LoadInputs load={file.load} />{/if}
    {#if warnings.length > 0}
      <Notice>
        {#each warnings as warning (warning)}<p class="typed small">{warning}</p>{/each}
      </Notice>
    {/if}
  </section>
  {#if importer.recordings.includes(file) && !question}<Result {importer} {file} />{/if}
</div>

<style>
  .question {
    flex: 1;
  }
</style>
