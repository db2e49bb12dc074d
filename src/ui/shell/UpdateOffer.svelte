<script lang="ts">
  import { holdUpdates, installation, installUpdate } from '../../workflow/platform/offline/installation.svelte';
  import { subjectMode } from '../../workflow/platform/access/subject-mode.svelte';
  import { Job } from '../components/job.svelte';
  import Notice from '../components/Notice.svelte';
  import { route } from '../router.svelte';

  const job = new Job();
  let postponed = $state(false);
  const inVisit = $derived(subjectMode.active || 'visitId' in route().params || 'trialId' in route().params);

  $effect(() => (inVisit ? holdUpdates() : undefined));
</script>

{#if installation.updateWaiting && installation.holdCount === 0 && !postponed}
  <Notice tone={job.error ? 'warn' : 'info'}>
    <div class="row">
      {job.error ?? 'A new version of Sinew is ready. Installing it reloads the page and keeps all records.'}
      <button class="push" onclick={() => job.run(installUpdate)}>Install update</button>
      <button class="quiet" onclick={() => (postponed = true)}>Later</button>
    </div>
  </Notice>
{/if}
