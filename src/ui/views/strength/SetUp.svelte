<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Visit } from '../../../storage/records';
  import { otherSide } from '../../../workflow/activities/strength/strength-test';
  import {
    bodyMeasuresAt,
    LONGEST_POSTURE,
    saveBodyMass,
    savePosture,
  } from '../../../workflow/visit/results/body-measures';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { SIDES } from '../../format/format';
  import LeverInput from '../../outcomes/LeverInput.svelte';
  import UnitChoice from '../../outcomes/UnitChoice.svelte';
  import TaskPicker from '../../visit/TaskPicker.svelte';

  const { visit, children: choices }: { visit: Visit; children: Snippet } = $props();
  const job = new Job();
  const id = $props.id();
  const sides = $derived([visit.side, otherSide(visit.side)]);
  const saveMass = ({ value, valueAsNumber }: HTMLInputElement): Promise<void> =>
    saveBodyMass(visit, value === '' ? undefined : valueAsNumber);
</script>

<section class="card stack" aria-label="For the clinician">
  <TaskPicker {visit} />
  {@render choices()}
  <LiveQuery load={() => Promise.all(sides.map((side) => bodyMeasuresAt(visit, visit.task, side)))}>
    {#snippet children(bodies)}
      <div class="pairs">
        {#if app.station.slots.measuring.isTorque}
          <LeverInput {visit} leverM={bodies[0].leverM} label="Lever (cm)" />
        {:else}
          {#each sides as side, at (side)}
            <LeverInput {visit} {side} leverM={bodies[at].leverM} label="{SIDES[side]} lever (cm)" />
          {/each}
        {/if}
        <label>
          Body mass (kg)
          <input
            type="number"
            step="any"
            value={bodies[0].bodyMassKg}
            onchange={({ currentTarget }) => job.run(() => saveMass(currentTarget))}
          />
        </label>
        <label>
          Posture
          <input
            list={id}
            maxlength={LONGEST_POSTURE}
            value={bodies[0].posture}
            onchange={({ currentTarget }) => job.run(() => savePosture(visit, currentTarget.value))}
          />
        </label>
      </div>
    {/snippet}
  </LiveQuery>
  <datalist {id}>
    {#each ['Seated', 'Supine', 'Prone', 'Side-lying', 'Standing'] as posture (posture)}<option
        value={posture}
      ></option>{/each}
  </datalist>
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  <UnitChoice />
  <p class="muted small">
    The lever runs from the joint’s axis to the sensor, and gives torque. Hold the sensor still, square to the
    limb and at the same place at every visit.
  </p>
</section>

<style>
  .pairs {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.5rem 0.7rem;
  }
  .pairs > :global(.notice) {
    grid-column: 1 / -1;
    order: 1;
  }
</style>
