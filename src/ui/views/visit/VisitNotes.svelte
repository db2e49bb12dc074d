<script lang="ts">
  import type { Visit } from '../../../storage/records';
  import { update } from '../../../storage/tables';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';

  const { visit }: { visit: Visit } = $props();
  const job = new Job();
  // Every key is saved, so what is stored lags what is typed, and must not be put back in the box.
  let typed = $state<string>();

  function save(notes: string): void {
    typed = notes;
    void job.run(() => update('visits', visit.id, { notes }));
  }
</script>

<label>
  Visit notes
  <textarea rows="3" spellcheck="false" bind:value={() => typed ?? visit.notes, save}></textarea>
</label>
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}

<style>
  textarea {
    resize: vertical;
  }
</style>
