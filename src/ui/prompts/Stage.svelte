<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Visit } from '../../storage/records';
  import type { GuidedRun } from '../../workflow/prompts/guided-run.svelte';
  import { COUNTDOWN_S, effortS, peakShare, promptAt, type Step } from '../../workflow/visit/protocols/step';
  import PostureDrawing from './pictures/PostureDrawing.svelte';
  import RestClock from './pictures/RestClock.svelte';
  import Track from './pictures/Track.svelte';

  interface Props {
    run: GuidedRun;
    side?: Visit['side'];
    feedback?: Snippet<[Step]>;
    drawing?: Snippet<[Step]>;
  }
  const { run, side, feedback, drawing }: Props = $props();
  const EASING = ['prompt.relax', 'prompt.lower'];

  const step = $derived(run.step);
  const { phase, index, clockS } = $derived(run.position);
  const showsForce = $derived(run.coach.feedback !== 'none' && step.purpose !== 'rest');
  const working = $derived(
    peakShare(step) > 0 &&
      (phase === 'countdown' || (phase === 'effort' && !EASING.includes(promptAt(step, clockS)))),
  );
</script>

<div class={['stage', { halves: !showsForce && !feedback }]}>
  {#if drawing}{@render drawing(step)}{:else}<PostureDrawing {step} {side} {working} />{/if}
  {#if phase === 'rest'}
    <RestClock leftS={Math.max(0, -clockS - COUNTDOWN_S)} ofS={run.coach.steps[index - 1]?.restS || 1} />
  {:else if feedback && (showsForce || phase !== 'countdown')}
    {@render feedback(step)}
  {:else if showsForce}
    <Track {run} />
  {:else if phase === 'countdown'}
    <RestClock leftS={-clockS} ofS={COUNTDOWN_S} />
  {:else}
    <RestClock leftS={effortS(step) - clockS} ofS={effortS(step)} />
  {/if}
</div>

<style>
  .stage {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 5fr);
    gap: 1em;
    place-items: center;
  }
  .halves {
    grid-template-columns: 1fr 1fr;
  }
  @media (orientation: portrait) {
    .stage {
      grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr);
    }
  }
</style>
