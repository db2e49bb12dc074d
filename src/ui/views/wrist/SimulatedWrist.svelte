<script lang="ts">
  import {
    clinicalDeg,
    STRAIGHT_DEG,
    WRIST_TASK,
    wristAngleText,
  } from '../../../workflow/activities/wrist/protocol';
  import { app } from '../../app';
  import { wristLoad } from '../../format/force';

  const { loadsN }: { loadsN: number[] } = $props();
  const wrist = $state({ angleDeg: STRAIGHT_DEG, loadN: 0 });

  $effect(() => app.station.cue({ task: WRIST_TASK, effort: 0, wrist: { ...wrist } }));
  $effect(() => () => app.station.cue({ task: WRIST_TASK, effort: 0 }));
</script>

<div class="card row">
  <label class="inline">
    Simulated angle <input
      type="range"
      min="-60"
      max="60"
      step="5"
      bind:value={() => clinicalDeg(wrist.angleDeg), (angleDeg) => (wrist.angleDeg = STRAIGHT_DEG + angleDeg)}
    />
  </label>
  <b>{wristAngleText(wrist.angleDeg)}</b>
  <label class="inline push">
    Simulated load
    <select bind:value={wrist.loadN}>
      {#each new Set([0, ...loadsN]) as loadN (loadN)}<option value={loadN}>{wristLoad(loadN)}</option>{/each}
    </select>
  </label>
</div>

<style>
  input {
    width: 20rem;
  }
</style>
