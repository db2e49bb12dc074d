<script lang="ts">
  import type { Exercise } from '../../../workflow/visit/results/exercise';
  import { force, forceWithMargin } from '../../format/force';
  import TargetInputs from './TargetInputs.svelte';

  interface Props {
    exercise: Exercise;
    referenceN: number;
    /** Gets what was typed, right or wrong. */
    onchange: (draft: unknown) => void;
  }
  const { exercise, referenceN, onchange }: Props = $props();
  // svelte-ignore state_referenced_locally
  let draft = $state({ ...exercise });
  const newtons = (percent: number): number => (percent * referenceN) / 100;
</script>

<section class="card stack" onchange={() => onchange($state.snapshot(draft))}>
  <h2>Targets</h2>
  <TargetInputs bind:draft />
  <p class="muted small">
    The target is {forceWithMargin(newtons(exercise.targetPercent), newtons(exercise.tolerancePercent))}, of a
    reference of
    {force(referenceN)}. It is kept for this subject’s next visits.
  </p>
</section>
