<script lang="ts">
  import type { EmgLayout } from '../../../recording/types';
  import type { ActivationPlan } from '../../../workflow/activities/activation/activation';
  import { AIM_NAMES } from '../../../workflow/activities/activation/activation';

  interface Props {
    plan: ActivationPlan;
    layout: EmgLayout;
    maximal: boolean;
    /** Gets what was typed, right or wrong. */
    onchange: (draft: unknown) => void;
  }
  const { plan, layout, maximal, onchange }: Props = $props();
  // svelte-ignore state_referenced_locally
  const draft = $state({ ...plan, muscles: [plan.muscles[0], plan.muscles[1] ?? ''] });
  const fields = $derived([
    ...(draft.aim === 'relax' ? [] : ([['abovePercent', 'Stay above (%)']] as const)),
    ...(draft.aim === 'raise' ? [] : ([['belowPercent', 'Stay below (%)']] as const)),
    ...([
      ['seconds', 'Length (s)'],
      ['repeats', 'Repetitions'],
      ['restS', 'Rest (s)'],
    ] as const),
  ]);
</script>

{#snippet muscles()}
  {#each layout.channels as { name }, index (index)}<option>{name}</option>{/each}
{/snippet}

<section
  class="card stack"
  aria-label="For the clinician"
  onchange={() => onchange({ ...draft, muscles: draft.muscles.filter(Boolean) })}
>
  <label>
    Aim
    <select bind:value={draft.aim}>
      {#each Object.entries(AIM_NAMES) as [aim, name] (aim)}<option value={aim}>
          {name}
        </option>{/each}
    </select>
  </label>
  <label>
    Muscle to {draft.aim === 'relax' ? 'relax' : 'raise'}
    <select bind:value={draft.muscles[0]}>{@render muscles()}</select>
  </label>
  <label>
    {draft.aim === 'both' ? 'Muscle to relax' : 'Second muscle, for co-contraction'}
    <select bind:value={draft.muscles[1]}><option value="">None</option>{@render muscles()}</select>
  </label>
  <div class="numbers">
    {#each fields as [field, name] (field)}<label>
        {name} <input type="number" bind:value={draft[field]} />
      </label>{/each}
  </div>
  <p class="muted small">
    The lines are shares of each muscle’s EMG in {maximal ? 'a maximal' : 'a firm but comfortable'} reference effort,
    which is taken anew at each start. The settings are kept for this subject’s next visits.
  </p>
</section>

<style>
  .numbers {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.7rem;
  }
</style>
