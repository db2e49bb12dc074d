<script lang="ts">
  import { onMount } from 'svelte';
  import type { Trial } from '../../storage/records';
  import { recoverTrials } from '../../storage/recovery';
  import { keepPurging } from '../../workflow/platform/backups/purging';
  import { Job } from '../components/job.svelte';
  import Notice from '../components/Notice.svelte';
  import { dateAndTime } from '../format/format';
  import { href } from '../router.svelte';

  let trials = $state.raw<Trial[]>([]);
  const job = new Job();
  const dismiss = (trial: Trial): Trial[] => (trials = trials.filter((other) => other !== trial));

  // Opening the records may upgrade them. A version that fails to draw must leave them to the one before it.
  onMount(() => {
    void job.run(async () => {
      await keepPurging();
      await recoverTrials((trial) => (trials = [...trials, trial]));
    });
  });
</script>

{#if !isSecureContext}
  <Notice tone="bad">Sinew cannot keep records at this address; open it over HTTPS or on localhost.</Notice>
{/if}
{#if job.error}<Notice tone="warn">{job.error}</Notice>{/if}
{#each trials as trial (trial.id)}
  <Notice tone="warn">
    <div class="row">
      “{trial.label}” of {dateAndTime(trial.startedAt)} was cut short. What had been recorded is recovered.
      <a href={href('trial', { trialId: trial.id })} onclick={() => dismiss(trial)}>Review it</a>
      <button class="quiet push" onclick={() => dismiss(trial)}>Dismiss</button>
    </div>
  </Notice>
{/each}
