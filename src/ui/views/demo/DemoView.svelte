<script lang="ts">
  import { DEMO_VISIT_ID } from '../../../storage/demo';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import { href } from '../../router.svelte';

  const job = new Job();

  void job.run(async () => {
    await app.demo.prepare();
    // Replaced, so that Back does not lead here again.
    if (app.router.route.name === 'demo') location.replace(href('live', { visitId: DEMO_VISIT_ID }));
  });
</script>

<Page title="Demo" back={{ href: href('subjects'), label: 'Subjects' }} simulated>
  {#if job.error}
    <Notice tone="warn">{job.error}</Notice>
  {:else}
    <p class="card" role="status">Calibrating a simulated arm…</p>
  {/if}
</Page>

<style>
  p {
    padding: 20vh 2rem;
    font-size: 1.6rem;
    text-align: center;
  }
</style>
