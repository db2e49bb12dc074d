<script lang="ts">
  import type { AssistancePlan } from '../../../workflow/visit/results/assistance';
  import { app } from '../../app';
  import { force, inNewtons, inUnit } from '../../format/force';

  interface Props {
    plan: AssistancePlan;
    loadN: number;
    /** False while the plan is only the default. */
    isSet: boolean;
    /** Gets what was typed, right or wrong. */
    onchange: (draft: unknown) => void;
  }
  const { plan, loadN, isSet, onchange }: Props = $props();
  const unit = $derived(app.forceUnit.current);
  const typed = (valueN: number): number => Number(inUnit(valueN).toPrecision(4));
  // svelte-ignore state_referenced_locally
  const draft = $state({ ...plan, capN: typed(plan.capN), slopeNPerS: typed(plan.slopeNPerS) });
  const report = (): void =>
    onchange({ ...draft, capN: inNewtons(draft.capN), slopeNPerS: inNewtons(draft.slopeNPerS) });
</script>

{#snippet input(field: Exclude<keyof AssistancePlan, 'fades'>, label: string)}
  <label>{label} <input type="number" step="any" bind:value={draft[field]} /></label>
{/snippet}

<section class="card stack" onchange={report}>
  <h2>Help</h2>
  <div class="inputs">
    {@render input('sharePercent', 'Share of the effort (%)')}
    {@render input('capN', `Most help (${unit})`)}
    {@render input('slopeNPerS', `Fastest change (${unit}/s)`)}
  </div>
  <label class="inline"><input type="checkbox" bind:checked={draft.fades} /> Fade after each success</label>
  <h2>Exercise</h2>
  <div class="inputs">
    {@render input('loadPercent', 'Load (%)')}
    {@render input('seconds', 'Length (s)')}
    {@render input('repeats', 'Repetitions')}
    {@render input('restS', 'Rest (s)')}
  </div>
  <p class="muted small">
    The load is {force(loadN)}.
    {#if isSet}
      These are kept for this task and side. The output to ROS 2 and other programs gives this help too,
      without fading.
    {:else}
      Other programs get no help until it has been set for this task and side.
    {/if}
  </p>
  {#if !isSet}<button onclick={report}>Set this help</button>{/if}
</section>

<style>
  .inputs {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.6rem;
    align-items: end;
    font-size: 0.88rem;
  }
</style>
