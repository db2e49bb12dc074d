<script lang="ts">
  import type { Snippet } from 'svelte';
  import { taskLabel } from '../../recording/task';
  import type { Subject } from '../../storage/records';
  import type { ChangeSince, TaskProgress } from '../../workflow/summaries/outcomes/progress';
  import { force } from '../format/force';
  import { date, quantity, SIDES } from '../format/format';
  import JoinedTasks from './JoinedTasks.svelte';
  import { normText } from './norm-text';
  import OutcomeCharts from './OutcomeCharts.svelte';
  import OutcomeFigure from './OutcomeFigure.svelte';
  import {
    BASIS_NAMES,
    bestSymmetryText,
    changeCaveats,
    DOUBTS,
    GOAL_STATES,
    goalText,
    headlineOf,
    pointNote,
    pointText,
    signed,
    torqueText,
    VERDICTS,
  } from './wording';

  const { subject, progress, actions }: { subject: Subject; progress: TaskProgress; actions?: Snippet } =
    $props();
  const { task, simulated, now, others, sinceFirst, sinceLast, symmetries, goal, goalState } =
    $derived(progress);
  const { title, source } = $derived(BASIS_NAMES[now.basis]);
  const headline = $derived(headlineOf(progress));
  const symmetry = $derived(symmetries.at(-1));
  const norm = $derived(normText(subject, now));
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
      {changeCaveats(since, now)}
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
  <JoinedTasks subjectId={subject.id} {progress} />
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
        {const { own, other, percent, best, doubt } = $derived(symmetry)}
        <OutcomeFigure
          name="{SIDES[own.side]} against {other.side}"
          value={quantity(percent, '%')}
          note="{SIDES[other.side]}: {force(other.forceN)}{date(other.at) === date(own.at)
            ? ''
            : ` on ${date(other.at)}`}"
        >
          {#if doubt}{DOUBTS[doubt]}{/if}
          {#if best}{bestSymmetryText(best)}{:else if symmetries.length > 1}Was {quantity(
              symmetries[0].percent,
              '%',
            )} on {date(symmetries[0].own.at)}{/if}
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
    {#if goalState}<span class={['badge', GOAL_STATES[goalState].tone]}>
        {GOAL_STATES[goalState].text}
      </span>{/if}
  </p>
  {#if norm}<p class={['small', { 'no-print': !norm.source }]}>
      {norm.text} <span class="muted">{norm.source}</span>
    </p>{/if}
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
