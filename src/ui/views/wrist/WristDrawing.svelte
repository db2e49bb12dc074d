<script lang="ts">
  import { t } from '../../format/translate';
  import { STRAIGHT_DEG } from '../../../workflow/activities/wrist/protocol';
  import { bendOf } from '../../../workflow/activities/wrist/steps';
  import { wristLoad } from '../../format/force';

  const { angleDeg, loadN, faint = false }: { angleDeg: number; loadN: number; faint?: boolean } = $props();
  const [GUIDE, GRIP] = [150, 78];

  // The wrist is the origin and the straight hand points along x. In SVG a positive turn is downward.
  const turnDeg = $derived(STRAIGHT_DEG - angleDeg);
  const at = (radius: number): [number, number] => [
    radius * Math.cos((turnDeg * Math.PI) / 180),
    radius * Math.sin((turnDeg * Math.PI) / 180),
  ];
</script>

<svg
  viewBox="-235 -165 470 340"
  class={{ faint }}
  role="img"
  aria-label="{t('ask.wrist', { bend: bendOf(Math.round(angleDeg)) })}, {t('wrist.with', {
    load: wristLoad(loadN),
  })}"
>
  <path class="guide" d="M0 0H{GUIDE + 25}" />
  <path class="arc" d="M{GUIDE} 0A{GUIDE} {GUIDE} 0 0 {Number(turnDeg > 0)} {at(GUIDE)}" />
  <rect class="support" x="-230" y="36" width="190" height="12" rx="4" />
  {#if loadN > 0}
    <g transform="translate({at(GRIP)})">
      <path class="strap" d="M0 0V62" />
      <path class="weight" d="M-38 60H38L46 102H-46Z" />
      <text y="88">{wristLoad(loadN)}</text>
    </g>
  {/if}
  {#each ['outline', 'skin'] as layer (layer)}
    <g class={layer}>
      <path d="M-225-34C-160-38-90-24 0-20A20 20 0 0 1 0 20C-90 26-160 36-225 34Z" />
      <path
        transform="rotate({turnDeg})"
        d="M0-20C25-22 50-25 70-20L128-11C139-9 139 5 128 5L78 7C70 8 66 12 68 17L92 27C102 32 96 45 85 42L44 32C26 29 14 21 0 20Z"
      />
    </g>
  {/each}
  <circle r="4" />
</svg>

<style>
  svg {
    width: 100%;
    height: 100%;
    min-height: 0;
    overflow: visible;
    fill: none;
    stroke-linejoin: round;
    stroke-linecap: round;
  }
  .faint {
    opacity: 0.4;
  }
  .outline {
    stroke: var(--accent);
    stroke-width: 5;
  }
  .skin {
    fill: color-mix(in srgb, var(--accent) 16%, var(--surface));
  }
  .guide {
    stroke: var(--field-line);
    stroke-width: 1.5;
    stroke-dasharray: 4 6;
  }
  .arc {
    stroke: var(--accent);
    stroke-width: 3;
  }
  .support {
    fill: var(--line);
  }
  .strap {
    stroke: var(--muted);
    stroke-width: 3;
  }
  .weight {
    fill: var(--muted);
  }
  circle {
    fill: var(--accent);
  }
  text {
    fill: var(--surface);
    font-size: 20px;
    font-weight: 650;
    text-anchor: middle;
  }
</style>
