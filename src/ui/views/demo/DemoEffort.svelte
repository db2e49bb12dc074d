<script lang="ts">
  import type { Task } from '../../../recording/types';
  import { demoEffortAt } from '../../../workflow/demo/movement';
  import { app } from '../../app';
  import SimulatedEffort from '../../devices/SimulatedEffort.svelte';
  import SimulatorFaults from '../../devices/SimulatorFaults.svelte';

  const { station } = app;
  const { task }: { task: Task } = $props();
  let moving = $state(true);

  $effect(() => {
    if (!moving) return;
    const stop = station.subscribe(({ signals }) =>
      station.cue({ task, effort: demoEffortAt(signals.emg.timesS[0]) }),
    );
    return () => {
      stop();
      station.cue({ task, effort: 0 });
    };
  });
</script>

<label class="inline">
  <input type="checkbox" bind:checked={moving} /> The simulated subject moves by itself
</label>
{#if !moving}<SimulatedEffort {task} /><SimulatorFaults />{/if}
