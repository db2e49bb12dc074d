<script lang="ts">
  import { EXERCISE_NAMES, type Exercise } from '../../../workflow/visit/results/exercise';

  let { draft = $bindable() }: { draft: Exercise } = $props();
  const NUMBERS = {
    targetPercent: 'Target (%)',
    tolerancePercent: 'Tolerance (± %)',
    seconds: 'Length (s)',
    repeats: 'Repetitions',
    restS: 'Rest (s)',
  };
</script>

<div class="inputs">
  <label class="kind">
    Exercise
    <select bind:value={draft.kind}>
      {#each Object.entries(EXERCISE_NAMES) as [kind, name] (kind)}<option value={kind}>{name}</option>{/each}
    </select>
  </label>
  {#each Object.keys(NUMBERS) as (keyof typeof NUMBERS)[] as field (field)}
    <label>{NUMBERS[field]} <input type="number" bind:value={draft[field]} /></label>
  {/each}
</div>

<style>
  .inputs {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(6.4rem, 1fr));
    gap: 0.6rem;
    font-size: 0.88rem;
  }
  .kind {
    grid-column: span 2;
  }
</style>
