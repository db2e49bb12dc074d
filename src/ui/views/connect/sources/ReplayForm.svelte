<script lang="ts">
  import type { Trial } from '../../../../storage/records';
  import { trialsOf, visitsOf } from '../../../../storage/tables';
  import { app } from '../../../app';
  import { Job } from '../../../components/job.svelte';
  import Loaded from '../../../components/Loaded.svelte';
  import Notice from '../../../components/Notice.svelte';
  import { dateAndTime } from '../../../format/format';
  import ConnectButton from './ConnectButton.svelte';

  const { slots } = app.station;
  const { subjectId }: { subjectId: string } = $props();
  const job = new Job();
  let trialId = $state(slots.emg.spec?.kind === 'replay' ? slots.emg.spec.trialId : undefined);

  async function newestFirst(): Promise<Trial[]> {
    const trials = await Promise.all((await visitsOf(subjectId)).map(({ id }) => trialsOf(id)));
    return trials
      .flat()
      .filter(({ status }) => status !== 'recording')
      .reverse();
  }

  async function play(): Promise<void> {
    await slots.force.close();
    await slots.emg.open({ kind: 'replay', trialId: trialId ?? '' });
  }
</script>

<Loaded promise={newestFirst()}>
  {#snippet children(trials)}
    {#if trials.length > 0}
      <label>
        Trial to play, over and over
        <select disabled={slots.emg.phase !== 'idle'} bind:value={trialId}>
          {#each trials as { id, label, startedAt } (id)}
            <option value={id}>{label} · {dateAndTime(startedAt)}</option>
          {/each}
        </select>
      </label>
    {:else}
      <p class="muted">This subject has no trials yet; record or import one first.</p>
    {/if}
    {#if trials.length > 0 || slots.emg.spec}<ConnectButton
        source={slots.emg}
        onconnect={() => job.run(play)}
      />{/if}
  {/snippet}
</Loaded>
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
