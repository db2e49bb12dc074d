<script lang="ts">
  import type { Task } from '../../recording/types';
  import { app } from '../app';

  const { station } = app;
  /** Sets the simulated subject's effort, and shows nothing with any other source. */
  const { task }: { task: Task } = $props();
  let percent = $state(0);

  $effect(() => {
    if (station.state.steerable) station.cue({ task, effort: percent / 100 });
  });
  $effect(() => () => {
    if (station.state.steerable) station.cue({ task, effort: 0 });
  });

  function press({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    const typing = target instanceof Element && target.matches('input:not([type=range]), select, textarea');
    if (/^\d$/.test(key) && !typing && !ctrlKey && !metaKey && !altKey) percent = 10 * Number(key);
  }
</script>

<svelte:window onkeydown={press} />

{#if station.state.steerable}
  <div class="row">
    <label class="inline">
      Simulated effort
      <input type="range" min="0" max="100" step="5" aria-valuetext="{percent}%" bind:value={percent} />
    </label>
    <span class="percent">{percent}%</span>
    <span class="muted small">or keys 0 to 9</span>
  </div>
{/if}

<style>
  .percent {
    min-width: 2.6em;
    font-weight: 600;
  }
</style>
