<script lang="ts">
  import type { Snippet } from 'svelte';
  import { taskLabel } from '../../recording/task';
  import type { ChangeSince, TaskProgress } from '../../workflow/summaries/outcomes/progress';
  import { force } from '../format/force';
  import { date, quantity, SIDES } from '../format/format';
  import JoinedTasks from './JoinedTasks.svelte';
  import OutcomeCharts from './OutcomeCharts.svelte';
  import OutcomeFigure from './OutcomeFigure.svelte';
  import {
    BASIS_NAMES,
    goalText,
    headlineOf,
    pointNote,
    pointText,
    signed,
    torqueText,
    VERDICTS,
  } from './wording';

  const { subjectId, progress, actions }: { subjectId: string; progress: TaskProgress; actions?: Snippet } =
    $props();
  const { task, simulated, now, others, sinceFirst, sinceLast, symmetries, goal, goalMet } =
    $derived(progress);
  const { title, source } = $derived(BASIS_NAMES[now.basis]);
  const headline = $derived(headlineOf(progress));
  const symmetry = $derived(symmetries.at(-1));
</script>

{#snippet change(name: string, since?: ChangeSince)}
  {#if since}
    {const { changeN, percent, detectableN, verdict, before } = $derived(since)}
    {const sizeN = $derived(Math.min(before.forceN, now.forceN))}
    <OutcomeFigure
      {name}
      value={signed(changeN, force(changeN, sizeN))}
      note="{signed(percent, quantity(percent, '%'))} since {date(before.at)}"
    >
      <span class="badge {VERDICTS[verdict].tone}">{VERDICTS[verdict].text}</span> (±&nbsp;{force(
        detectableN,
        sizeN,
      )})
      {#if before.leverM && now.leverM && before.leverM !== now.leverM}<br />The change of lever is allowed
        for.{/if}
      {#if before.strength?.device !== now.strength?.device}<br />Another sensor was used then.{/if}
    </OutcomeFigure>
  {:else}
    <OutcomeFigure {name} value="–" note="No earlier measurement" />
  {/if}
{/snippet}

<section class="stack" aria-label="Outcomes of {taskLabel(task)}{simulated ? ', simulated' : ''}">
  <div class="row">
    <h2 class="typed">{taskLabel(task)}, {now.side} side</h2>
    <span class="badge">{source}</span>
    {#if simulated}<span class="badge warn">Simulated</span>{/if}
    <span class="push">{@render actions?.()}</span>
  </div>
  <p class="headline {headline.tone}">{headline.text}</p>
  <JoinedTasks {subjectId} {progress} />
  <dl class="figures">
    <OutcomeFigure
      name={now.basis === 'maximal' ? 'Strength now' : title}
      value={pointText(now)}
      note="{date(now.at)}, {pointNote(now)}"
    >
      {torqueText(now) ?? ''}
    </OutcomeFigure>
    {#if now.basis === 'maximal'}
      {@render change('Since the first visit', sinceFirst)}
      {@render change('Since the last visit', sinceLast)}
      {#if symmetry}
        {const { own, other, percent } = $derived(symmetry)}
        <OutcomeFigure
          name="{SIDES[own.side]} against {other.side}"
          value={quantity(percent, '%')}
          note="{SIDES[other.side]}: {force(other.forceN)}{date(other.at) === date(own.at)
            ? ''
            : ` on ${date(other.at)}`}"
        >
          {#if symmetries.length > 1}Was {quantity(symmetries[0].percent, '%')} on {date(
              symmetries[0].own.at,
            )}{/if}
        </OutcomeFigure>
      {:else}
        <OutcomeFigure
          name="Left against right"
          value="–"
          note="The {now.side === 'left' ? 'right' : 'left'} side has not been tested"
        />
      {/if}
    {/if}
  </dl>
  <p class="typed">
    <strong>Goal</strong>
    {goal ? goalText(goal) : 'None set'}
    {#if goalMet !== undefined}<span class={['badge', { good: goalMet }]}>
        {goalMet ? '✓ Reached' : 'Not yet reached'}
      </span>{/if}
  </p>
  <OutcomeCharts {progress} />
  {#each others as point (point.basis)}
    <p class="muted small">
      {BASIS_NAMES[point.basis].title}: {pointText(point)} on {date(point.at)} ({pointNote(point)}). Not a
      test of strength.
    </p>
  {/each}
</section>

<style>
  section {
    gap: 0.6rem;
    break-inside: avoid;
  }
  .headline {
    padding: 0.4em 0.7em;
    border-left: 0.3em solid var(--tone);
    background: color-mix(in srgb, var(--tone) 8%, var(--surface));
    font-size: 1.15em;
    font-weight: 600;
  }
  .figures {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr));
    gap: 0.6rem 0.9rem;
  }
  p.typed {
    white-space: normal;
  }
  strong {
    margin-right: 0.4em;
  }
</style>
