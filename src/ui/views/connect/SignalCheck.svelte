<script lang="ts">
  import type { DeviceChannelChoice } from '../../../devices/connection/rig';
  import { musclesFor } from '../../../recording/body';
  import type { Task } from '../../../recording/types';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';

  const { station } = app;
  const { task }: { task: Task } = $props();
  const CONTRACTION_MS = 4000;
  const job = new Job();
  const channels = $derived(app.station.worker.status('channels') ?? []);
  const streaming = $derived(station.state.phase === 'streaming');
  let contracting = $state(false);

  function change(index: number, changed: Partial<DeviceChannelChoice>): void {
    void job.run(() =>
      app.station.slots.emg.chooseChannels(channels.with(index, { ...channels[index], ...changed })),
    );
  }

  function verdict(index: number): [tone: string, mark: string, text: string] {
    if (!channels[index].used) return ['', 'Off', ''];
    if (!streaming) return ['warn', 'No signal', ''];
    if (app.station.slots.emg.health?.unfit) return ['bad', '✕ Unusable', ''];
    const inUse = channels.slice(0, index).filter(({ used }) => used).length;
    const problem = station.state.channelProblems.find(({ channel }) => channel === inUse);
    if (problem)
      return problem.severity === 'unusable'
        ? ['bad', '✕ Unusable', problem.message]
        : ['warn', '! Check', problem.message];
    const snrDb = app.station.worker.status('snrDb')?.[inUse];
    return ['good', '✓ Good', snrDb ? `Effort is ${snrDb} dB above rest.` : ''];
  }

  $effect(() => {
    if (!contracting) return;
    station.cue({ task, effort: 0.5 });
    const timer = setTimeout(() => (contracting = false), CONTRACTION_MS);
    return () => {
      clearTimeout(timer);
      station.cue({ task, effort: 0 });
    };
  });
</script>

<div class="row">
  <h2>Muscles and signal check</h2>
  <span class="push" role="status">
    {#if contracting}<strong>Contract firmly, and hold…</strong>{/if}
  </span>
  <button class="small" aria-disabled={contracting} onclick={() => (contracting = true)}>
    Test a contraction
  </button>
</div>
<p class="muted small">Name each channel’s muscle, and untick inputs that have no electrodes.</p>
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
<ul class={['small', { many: channels.length > 6 }]}>
  {#each channels as { name, used }, index (index)}
    {const [tone, mark, text] = $derived(verdict(index))}
    <li>
      <label class="inline">
        <input
          type="checkbox"
          aria-label="Use channel {index + 1}"
          checked={used}
          onchange={() => change(index, { used: !used })}
        />
        <span class="index">{index + 1}</span>
      </label>
      <input
        aria-label="Muscle of channel {index + 1}"
        list="muscles"
        maxlength="40"
        value={name}
        onchange={({ currentTarget }) => change(index, { name: currentTarget.value.trim() })}
      />
      <span class="badge {tone}">{mark}</span>
      {#if text}<span class="text">{text}</span>{/if}
    </li>
  {/each}
</ul>
<datalist id="muscles">
  {#each musclesFor(task) as muscle (muscle)}<option value={muscle}></option>{/each}
</datalist>

<style>
  ul {
    display: grid;
    gap: 0.3rem 1rem;
    margin: 0;
    padding: 0;
  }
  .many {
    grid-template-columns: 1fr 1fr;
  }
  li {
    display: grid;
    grid-template-columns: auto 10rem auto 1fr;
    gap: 0.1rem 0.5rem;
    align-content: start;
    align-items: center;
  }
  .many .text {
    grid-column: 2 / -1;
  }
  li > input {
    min-width: 0;
    padding-block: 0.25em;
  }
  .index {
    min-width: 1.2em;
  }
</style>
