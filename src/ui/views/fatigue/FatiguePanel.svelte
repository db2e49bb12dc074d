<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { MuscleFatigue } from '../../../analysis/fatigue/findings';
  import { FATIGUE_WINDOW_S } from '../../../analysis/fatigue/windows';
  import type { Measure } from '../../../signal/window-measures';
  import { quantity } from '../../format/format';
  import TrendChart from './TrendChart.svelte';
  import { MEASURE_NAMES, unitOf } from './wording';

  /** `beside` is drawn next to the table, for the chosen muscle. */
  const { muscles, beside }: { muscles: MuscleFatigue[]; beside?: Snippet<[number]> } = $props();
  const group = $props.id();
  let picked = $state<number>();

  const firstWorthSeeing = $derived(
    Math.max(
      0,
      [muscles.findIndex((m) => m.findings?.fatigued), muscles.findIndex((m) => m.findings)].find(
        (i) => i >= 0,
      ) ?? 0,
    ),
  );
  const index = $derived(picked !== undefined && picked < muscles.length ? picked : firstWorthSeeing);
  const muscle = $derived(muscles[index]);
</script>

<div class="top">
  <section class="card">
    <table aria-label="Fatigue by muscle">
      <thead>
        <tr>
          <th>Muscle</th><th class="number">Active</th><th class="number">Median frequency</th>
          <th class="number">At like effort</th><th>Fatigue</th>
        </tr>
      </thead>
      <tbody>
        {#each muscles as { name, active, findings }, i (i)}
          <tr>
            <td>
              <label class="inline typed">
                <input type="radio" name={group} checked={i === index} onchange={() => (picked = i)} />
                {name}
              </label>
            </td>
            <td class="number">{quantity(active.length * FATIGUE_WINDOW_S, 's')}</td>
            {#if findings}
              {const { earlyHz, lateHz, percent, marginPercent } = $derived(findings.shift)}
              <td class="number">{quantity(earlyHz, '')} → {quantity(lateHz, 'Hz')}</td>
              <td class="number">{quantity(percent, '')} ± {quantity(marginPercent, '%')}</td>
              <td>
                <span class={['badge', { warn: findings.fatigued }]}>
                  {findings.fatigued ? 'Likely' : 'Not evident'}
                </span>
              </td>
            {:else}
              <td class="number">–</td><td class="number">–</td><td class="muted">No trend</td>
            {/if}
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="muted small">
      Early against late activity, with a 95% margin. Frequencies depend on the device, so compare them only
      within one set-up.
    </p>
  </section>
  {@render beside?.(index)}
</div>
<section class="card stack">
  <div class="row">
    <h2 class="typed">{muscle.name} over time</h2>
    {#if muscle.findings}
      <span class="muted small">
        Dots are half seconds of contraction; the line is their trend, with its 95% band.
      </span>
    {/if}
  </div>
  {#if muscle.findings}
    <div class="trends">
      {#each Object.keys(MEASURE_NAMES) as Measure[] as measure (measure)}
        <TrendChart
          {measure}
          unit={unitOf(measure, muscle)}
          active={muscle.active}
          trend={muscle.findings.trends[measure]}
        />
      {/each}
    </div>
  {:else}
    <p>{muscle.reason}</p>
  {/if}
</section>

<style>
  .top {
    display: flex;
    flex-wrap: wrap;
    gap: 0.8rem;
  }
  .top > :global(*) {
    flex: 1 1 28rem;
  }
  .top > section:first-child {
    flex-basis: 42rem;
  }
  td {
    padding-block: 0.25rem;
  }
  input {
    margin: 0;
  }
  td.number {
    white-space: nowrap;
  }
  table + p {
    padding: 0.5rem 0.6rem 0;
  }
  .trends {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr));
    gap: 1rem;
  }
</style>
