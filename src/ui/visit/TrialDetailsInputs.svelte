<script lang="ts">
  import type { TrialDetails } from '../../storage/refile';
  import { isoDate } from '../format/format';
  import TaskInputs from './TaskInputs.svelte';

  let { details = $bindable(), imported = true }: { details: TrialDetails; imported?: boolean } = $props();
</script>

<TaskInputs task={details.task} onchange={(task) => (details = { ...details, task })} />
<div class="pair">
  <label>
    Side
    <select bind:value={() => details.side, (side) => (details = { ...details, side })}>
      <option value="right">Right</option>
      <option value="left">Left</option>
    </select>
  </label>
  <label>
    Recorded on
    <input
      type="date"
      required
      max={isoDate(Date.now())}
      bind:value={() => details.day, (day) => (details = { ...details, day })}
    />
  </label>
</div>
{#if imported}<label class="inline">
    <input
      type="checkbox"
      bind:checked={() => !!details.maximal, (maximal) => (details = { ...details, maximal })}
    />
    These were maximal efforts
  </label>{/if}

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.7rem;
  }
</style>
