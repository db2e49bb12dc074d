<script lang="ts">
  import { onDestroy } from 'svelte';
  import { Refusal } from '../../../recording/refusal';
  import type { Visit } from '../../../storage/records';
  import { station } from '../../../workflow/station.svelte';
  import type { Job } from '../../components/job.svelte';

  /** `job` belongs to the view, which has the room to show why a recording stopped. */
  const { visit, job }: { visit: Visit; job: Job } = $props();
  let open = $state(false);
  let saved = $state(false);

  async function start(): Promise<void> {
    await station.startTrial({
      visitId: visit.id,
      label: 'Live recording',
      purpose: 'live',
      task: visit.task,
    });
    [open, saved] = [true, false];
  }

  async function stop(): Promise<void> {
    open = false;
    const { problem } = await station.endTrial();
    if (problem) throw new Refusal(problem);
    saved = true;
  }

  // The station stops by itself when the disk is full.
  $effect(() => {
    if (open && !station.state.recording) void job.run(stop);
  });
  onDestroy(() => open && job.run(stop));
</script>

<span role="status">
  {#if open}<span class="badge bad">● Recording</span>{:else if saved}<span class="badge good">
      ✓ Saved
    </span>{/if}
</span>
<button
  disabled={!open && station.state.phase !== 'streaming'}
  onclick={() => job.busy || job.run(open ? stop : start)}
>
  {open ? 'Stop recording' : 'Record'}
</button>
