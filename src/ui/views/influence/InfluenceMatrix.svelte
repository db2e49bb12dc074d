<script lang="ts">
  import type { MuscleInfluence } from '../../../analysis/report';
  import { extent } from '../../../signal/statistics';
  import { modelLabel } from '../../../storage/models/tasks';
  import type { Trial } from '../../../storage/records';
  import { influenceInEffort } from '../../../workflow/summaries/influence/influence';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { force, forceSpan } from '../../format/force';
  import { quantity } from '../../format/format';

  const { models, trials }: { models: VisitModel[]; trials: Trial[] } = $props();

  const columns = $derived(
    models.map((stored) => {
      const influence = influenceInEffort(stored, trials);
      // Tasks differ in strength, so each has its own scale.
      const [lowN, highN] = extent([0, ...influence.flatMap(({ mivN, byTrialN }) => [mivN, ...byTrialN])]);
      const x = (valueN: number): number => 3 + (94 * (valueN - lowN)) / (highN - lowN || 1);
      return { stored, influence, x };
    }),
  );
  const names = $derived([...new Set(columns.flatMap(({ influence }) => influence.map(({ name }) => name)))]);

  function spreadOf({ byTrialN }: MuscleInfluence): string {
    const [lowN, highN] = extent(byTrialN);
    return byTrialN.length > 1 ? `Trials range from ${forceSpan(lowN, highN)}` : 'One trial, so no spread';
  }
</script>

<section class="card stack">
  <h2>Influence on the estimate, by muscle and task</h2>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scroll" tabindex="0" role="group" aria-label="Influence chart">
    <table aria-label="Influence by muscle and task">
      <thead>
        <tr>
          <th>Muscle</th>
          {#each models as model (model.id)}
            {const { report } = $derived(model)}
            <th class="typed">
              {modelLabel(model)}
              {#if report.verdict.grade === 'poor'}<span class="badge bad">Poor model</span>{/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each names as name (name)}
          <tr>
            <th scope="row" class="typed">{name}</th>
            {#each columns as { stored, influence, x } (stored.id)}
              {const muscle = $derived(influence.find((each) => each.name === name))}
              <td>
                {#if muscle}
                  {const { mivN, share, selected, byTrialN } = $derived(muscle)}
                  <div class="cell">
                    <svg role="img" aria-label={spreadOf(muscle)} class={{ negative: mivN < 0, selected }}>
                      <title>{spreadOf(muscle)}</title>
                      <rect
                        x="{x(Math.min(0, mivN))}%"
                        width="{Math.abs(x(mivN) - x(0))}%"
                        y="15%"
                        height="70%"
                        rx="3"
                      />
                      <line x1="{x(0)}%" x2="{x(0)}%" y2="100%" />
                      {#each byTrialN as valueN, trial (trial)}<circle
                          cx="{x(valueN)}%"
                          cy="50%"
                          r="2.2"
                        />{/each}
                    </svg>
                    <span class="number">
                      {mivN >= 0.05 ? '+' : ''}{force(mivN)}
                      <span class="muted small">{selected ? '✓' : ''} {quantity(100 * share, '%')}</span>
                    </span>
                  </div>
                {:else}
                  <span class="muted">Not used</span>
                {/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <p class="muted small">
    A bar is the mean impact value: how the estimate moves between 10% less and 10% more of that muscle’s EMG.
    It is not the muscle’s own force. Antagonists point left, dots are single trials, and ✓ marks the muscles
    that together carry 90%. Each task has its own scale.
  </p>
</section>

<style>
  .scroll {
    overflow-x: auto;
  }
  th:first-child {
    width: 11rem;
    min-width: 8rem;
  }
  th,
  td {
    padding-block: 0.2rem;
  }
  tr > * + * {
    border-left: 1px solid var(--line);
  }
  .cell {
    display: grid;
    grid-template-columns: minmax(5rem, 1fr) 8rem;
    align-items: center;
    white-space: nowrap;
  }
  .cell .muted {
    display: inline-block;
    width: 3.2rem;
  }
  svg {
    width: 100%;
    height: 1.7rem;
    color: var(--accent);
  }
  .negative {
    color: light-dark(#c2571a, #f5a066);
  }
  rect {
    fill: currentColor;
    fill-opacity: 0.08;
    stroke: currentColor;
  }
  .selected rect {
    fill-opacity: 0.6;
  }
  line {
    stroke: var(--muted);
  }
  circle {
    fill: var(--text);
    fill-opacity: 0.65;
  }
</style>
