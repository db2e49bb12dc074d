<script lang="ts">
  import type { LimbPart } from '../../../analysis/outcomes/weights';
  import type { WeightsDraft } from '../../../workflow/activities/weights/plan';
  import type { KnownLoad } from '../../../workflow/visit/results/weights';
  import Notice from '../../components/Notice.svelte';
  import { force } from '../../format/force';

  interface Props {
    draft: WeightsDraft;
    part: LimbPart;
    loads?: KnownLoad[];
    /** For a check. */
    single?: boolean;
  }
  let { draft = $bindable(), part, loads, single = false }: Props = $props();
  const fields = $derived([
    ['bodyMassKg', 'Body mass (kg)'],
    ['tiltDeg', 'Tilt from level (°)'],
    ['lengthCm', `${part.span} (cm)`],
    ['distanceCm', 'Joint to weight (cm)'],
  ] as const);
</script>

<label>
  {single ? 'Weight (kg)' : 'Weights (kg), three or more'}
  <input
    placeholder={single ? '2' : '0.5, 1, 2'}
    autocomplete="off"
    bind:value={() => draft.weights, (weights) => (draft = { ...draft, weights })}
  />
</label>
<div class="numbers">
  {#each fields as [field, name] (field)}
    <label>
      {name}
      <input
        type="number"
        step="any"
        bind:value={() => draft[field], (value) => (draft = { ...draft, [field]: value })}
      />
    </label>
  {/each}
</div>
<Notice>
  Place the subject so that the task’s muscles hold the {part.name}
  <b>{draft.tiltDeg ? `${draft.tiltDeg}° from level` : 'level'}, against gravity</b>, just above a support. In
  any other posture the loads are wrong.
</Notice>
{#if loads}<p class="muted small">
    With the {part.name}’s own weight, the {single ? 'load is' : 'loads are'}
    {loads.map(({ forceN }) => force(Math.abs(forceN))).join(', ')}.
  </p>{/if}

<style>
  .numbers {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.7rem;
  }
  label {
    align-content: end;
  }
</style>
