<script lang="ts">
  import type { Visit } from '../../../storage/records';
  import { tell } from '../../format/translate';
  import type { Step } from '../../../workflow/visit/protocols/step';
  import { postureOf, weightPostureOf } from './postures';

  interface Props {
    step: Step;
    side?: Visit['side'];
    /** An effort is asked for now. */
    working: boolean;
  }
  const { step, side, working }: Props = $props();
  const { scene, body, upperArm, head, limb } = $derived(
    (step.held ? weightPostureOf : postureOf)(step.task),
  );
</script>

<svg
  viewBox="0 0 200 200"
  role="img"
  aria-label={tell(step.instruction)}
  class={{ mirrored: side === 'left' }}
>
  <path class="scene" d={scene} />
  <path class="body" d={body} />
  <path class="limb" d={upperArm} />
  {#if head}<circle class="head" cx={head[0]} cy={head[1]} r="15" />{/if}
  {#if limb}
    {const { joint, length, angleDeg, turn, foot } = $derived(limb)}
    <!-- Drawn along the x axis, with the effort toward positive y. -->
    <g transform="translate({joint.join(' ')}) rotate({angleDeg}) scale(1 {turn})">
      <g class={{ working }}>
        <path class="limb" d="M0 0H{length}{foot ? `v${-14 * turn}` : ''}" />
        {#if step.held?.weightKg}
          <circle class="load" cx={length} r="13" />
        {:else if !step.held && step.purpose !== 'activation'}
          <rect class="load" x={length - 28} y="8" width="20" height="8" rx="4" />
        {/if}
        {#if working}<path class="arrow" d="M{length - 18} 22v22m-9 -9l9 10l9 -10" />{/if}
      </g>
    </g>
  {/if}
</svg>

<style>
  svg {
    width: 100%;
    height: 100%;
    min-height: 0;
    overflow: visible;
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .mirrored {
    scale: -1 1;
  }
  .scene {
    stroke: var(--line);
    stroke-width: 6;
  }
  .body {
    stroke: var(--field-line);
    stroke-width: 16;
  }
  .head {
    fill: var(--field-line);
    stroke: var(--page);
    stroke-width: 2;
  }
  .limb {
    stroke: var(--accent);
    stroke-width: 15;
  }
  .load {
    fill: var(--text);
  }
  .arrow {
    stroke: var(--warn);
    stroke-width: 5;
  }
  @media (prefers-reduced-motion: no-preference) {
    .working {
      animation: effort 1.5s ease-in-out infinite;
    }
  }
  /* It jumps back, so that the only movement seen is the one asked for. */
  @keyframes effort {
    from {
      rotate: -7deg;
    }
    70%,
    to {
      rotate: 6deg;
    }
  }
</style>
