<script lang="ts">
  import { untrack } from 'svelte';
  import { DEMO_SUBJECT_ID, DEMO_VISIT_ID } from '../../../storage/demo';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { go, href } from '../../router.svelte';

  const { demo } = app;
  const visitId = DEMO_VISIT_ID;
  const TOUR = {
    'Live view': href('live', { visitId }),
    'A subject’s programme': href('programme', { visitId }),
    'Assisted lift': href('assisted', { visitId }),
    'Progress so far': href('subject', { subjectId: DEMO_SUBJECT_ID }),
    'Printed report': href('report', { visitId }),
  };
  const job = new Job();

  // Also after a reload. The devices' page is left to its user.
  $effect(() => {
    const { name, params } = app.router.route;
    if (params.visitId === visitId && name !== 'connect') untrack(() => void demo.connect());
  });

  async function remove(): Promise<void> {
    await demo.remove();
    go('subjects');
  }
</script>

<nav class="row no-print" aria-label="Demo">
  <span><b>Demo:</b> a simulated subject, kept apart from your records.</span>
  {#each Object.entries(TOUR) as [text, address] (text)}<a href={address}>{text}</a>{/each}
  <button class="push" disabled={job.busy} onclick={() => job.run(remove)}>Remove the demo</button>
</nav>
{#if job.error ?? demo.failure}<Notice tone="bad">{job.error ?? demo.failure}</Notice>{/if}

<style>
  nav {
    gap: 0.2rem 1.1rem;
    padding: 0.3rem max(1.5rem, 50% - 40.5rem);
    background: color-mix(in srgb, var(--warn) 12%, var(--surface));
  }
  button {
    padding-block: 0.15em;
  }
</style>
