<script lang="ts">
  import type { Subject } from '../../storage/records';
  import { download } from '../components/download';
  import { Job } from '../components/job.svelte';
  import Notice from '../components/Notice.svelte';
  import { isoDate, quantity } from '../format/format';

  /** With no subject, it is the whole clinic's. */
  const { subject }: { subject?: Subject } = $props();
  const job = new Job();

  async function save(signal: AbortSignal, onProgress: (share: number) => void): Promise<void> {
    // Loaded on demand, since this button is on the first screen.
    const { outcomesCsv } = await import('../../workflow/summaries/outcomes/csv');
    const csv = await outcomesCsv(subject?.id, { signal, onProgress });
    download(
      `outcomes-${subject?.code ?? 'clinic'}-${isoDate(Date.now())}.csv`,
      new Blob([csv], { type: 'text/csv' }),
    );
  }
</script>

<button class="quiet" disabled={job.busy} onclick={() => job.run(save)}>
  Outcomes as CSV{job.busy ? `: ${quantity(100 * job.share, '%')}` : ''}
</button>
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
