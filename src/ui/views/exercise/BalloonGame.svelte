<script lang="ts">
  import type { ExerciseCoach } from '../../../workflow/activities/exercise/exercise-coach.svelte';
  import type { GuidedRun } from '../../../workflow/prompts/guided-run.svelte';
  import { targetAt } from '../../../workflow/visit/protocols/step';
  import Track from '../../prompts/pictures/Track.svelte';

  const { run, coach }: { run: GuidedRun; coach: ExerciseCoach } = $props();
  const buildUpS = $derived(run.step.segments[0].durationS);
  const CLOUDS = [
    [30, 62, 1],
    [190, 110, 0.7],
    [300, 52, 0.85],
  ];
</script>

<Track {run}>
  {#snippet scenery()}
    <svg class="scenery" viewBox="0 0 400 200" preserveAspectRatio="xMidYMax slice" aria-hidden="true">
      <g class="clouds">
        {#each CLOUDS as [x, y, size] (x)}
          <path
            transform="translate({x} {y}) scale({size})"
            d="M0 0a9 9 0 0 1 4-17a13 13 0 0 1 24-4a10 10 0 0 1 16 6a8 8 0 0 1 2 15Z"
          />
        {/each}
      </g>
      <path class="far" d="M0 170L50 140L85 160L140 128L205 166L262 142L300 158L352 130L400 160V200H0Z" />
      <path class="near" d="M0 182Q70 170 150 184T290 180T400 182V200H0Z" />
    </svg>
  {/snippet}
  {#snippet prizes({ x, y })}
    {#each coach.stars as { dueS, won } (dueS)}
      {const atS = $derived(buildUpS + dueS)}
      {const passed = $derived(run.position.clockS >= atS)}
      <svg
        class={['star', passed && (won ? 'won' : 'missed')]}
        viewBox="-12 -12 24 24"
        style:left="{x(atS)}%"
        style:top="{y(targetAt(run.step, atS) * coach.referenceN())}%"
      >
        <path d="M0-10L3-3.6L10-3L4.8 2L6.2 9L0 5.4L-6.2 9L-4.8 2L-10-3L-3-3.6Z" />
      </svg>
    {/each}
  {/snippet}
  {#snippet marker()}
    <!-- The middle of the envelope marks the force. -->
    <svg class="balloon" viewBox="-20 -34 40 68">
      <path fill="#d9432f" d="M0-17C24-17 20 10 6 21H-6C-20 10-24-17 0-17Z" />
      <path fill="#fff3dc" d="M0-17C13-17 11 10 3 21H-3C-11 10-13-17 0-17Z" />
      <path fill="#d9432f" d="M0-17C5-17 4 10 1 21H-1C-4 10-5-17 0-17Z" />
      <path stroke="#7a4e22" d="M-5 21L-3 27M5 21L3 27" />
      <rect fill="#9a632b" x="-4.5" y="26" width="9" height="7" rx="1.5" />
    </svg>
  {/snippet}
</Track>

<style>
  .scenery {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    background: linear-gradient(light-dark(#cfeafc, #0d1b33), light-dark(#f6fbff, #1d3552));
  }
  .clouds {
    fill: light-dark(#fff, #2a4263);
  }
  .far {
    fill: light-dark(#cbdff0, #26405c);
  }
  .near {
    fill: light-dark(#9db8cf, #142538);
  }
  .balloon {
    display: block;
    width: 3em;
  }
  .star {
    position: absolute;
    width: 1.7em;
    overflow: visible;
    fill: #ffc933;
    stroke: #8a5a00;
    stroke-linejoin: round;
    translate: -50% -50%;
  }
  .won {
    opacity: 0;
    translate: -50% -250%;
    scale: 2;
  }
  .missed {
    fill: none;
    stroke: var(--muted);
    scale: 0.6;
  }
  @media (prefers-reduced-motion: no-preference) {
    .star:is(.won, .missed) {
      transition: 0.7s ease-out;
      transition-property: opacity, translate, scale;
    }
    .clouds {
      animation: drift 24s ease-in-out infinite alternate;
    }
  }
  @keyframes drift {
    to {
      translate: 36px;
    }
  }
</style>
