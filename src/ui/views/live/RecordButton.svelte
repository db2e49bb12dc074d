<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Visit } from '../../../storage/records';
  import { LiveRecording } from '../../../workflow/activities/live/live-recording.svelte';
  import { app } from '../../app';
  import type { Job } from '../../components/job.svelte';
  import { quantity } from '../../format/format';

  /** `job` belongs to the view, which has the room to show why a recording stopped. */
  const { visit, job }: { visit: Visit; job: Job } = $props();
  const recording = new LiveRecording(app.station);
  const { open, saved, unusableS } = $derived(recording);
  const start = (): Promise<void> => recording.start(visit);
  const stop = (): Promise<void> => recording.stop();

  $effect(() => {
    if (recording.cutShort) void job.run(stop);
  });
  onDestroy(() => recording.open && job.run(stop));
</script>

<span role="status">
  {#if open}<span class="badge bad">● Recording</span>{:else if saved}<span
      class="badge {unusableS > 0 ? 'warn' : 'good'}"
    >
      ✓ Saved{unusableS > 0 ? `, with ${quantity(unusableS, 's', 1)} of bad EMG` : ''}
    </span>{/if}
</span>
<button
  disabled={!open && (app.station.state.phase !== 'streaming' || !!app.station.state.placementObstacle)}
  onclick={() => job.busy || job.run(open ? stop : start)}
>
  {open ? 'Stop recording' : 'Record'}
</button>
