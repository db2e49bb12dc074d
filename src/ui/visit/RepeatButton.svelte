<script lang="ts">
  import type { Subject } from '../../storage/records';
  import { app } from '../app';
  import type { Job } from '../components/job.svelte';
  import { go } from '../router.svelte';

  /** The job's owner shows why a visit could not be started. */
  const { subject, job, label }: { subject: Subject; job: Job; label?: string } = $props();

  async function repeat(): Promise<void> {
    // It brings every driver, which the first screen does without.
    const { lastVisitOf, reconnectFor, repeatVisit } =
      await import('../../workflow/activities/strength/repeat-visit');
    const last = await lastVisitOf(subject.id);
    const { id: visitId } = await repeatVisit(subject, last);
    if (!last) return go('visit', { visitId });
    // The next page says what is not connected, and leads to the devices.
    await reconnectFor(app.station, last).catch(() => undefined);
    if (last.tests.length > 0) go('strength', { visitId, repeat: '1' });
    else go('connect', { visitId });
  }
</script>

<button aria-label={label} disabled={job.busy} onclick={() => job.run(repeat)}>Repeat last visit</button>
