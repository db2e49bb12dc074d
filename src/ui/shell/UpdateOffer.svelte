<script lang="ts">
  import { app } from '../app';
  import { Job } from '../components/job.svelte';
  import Notice from '../components/Notice.svelte';

  const { installation } = app;
  const job = new Job();
  let postponed = $state(false);
  const inVisit = $derived(
    app.subjectMode.active || 'visitId' in app.router.route.params || 'trialId' in app.router.route.params,
  );

  $effect(() => (inVisit ? app.installation.holdUpdates() : undefined));
</script>

{#if installation.updateWaiting && installation.holdCount === 0 && !postponed}
  <Notice tone={job.error ? 'warn' : 'info'}>
    <div class="row">
      {job.error ?? 'A new version of Sinew is ready. Installing it reloads the page and keeps all records.'}
      <button class="push" onclick={() => job.run(() => installation.installUpdate())}>Install update</button>
      <button class="quiet" onclick={() => (postponed = true)}>Later</button>
    </div>
  </Notice>
{/if}
