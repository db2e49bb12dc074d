<script lang="ts">
  import type { Snippet } from 'svelte';
  import { sameTask } from '../../../recording/task';
  import type { Task } from '../../../recording/types';
  import type { Visit } from '../../../storage/records';
  import { otherSide } from '../../../workflow/activities/strength/strength-test';
  import type { Outcomes } from '../../../workflow/summaries/outcomes/outcomes';
  import { sinceLastOf } from '../../../workflow/summaries/outcomes/progress';
  import { joinedTask } from '../../../workflow/visit/results/joined-tasks';
  import type { MaximalEffort } from '../../../workflow/visit/trials/strength';
  import { app } from '../../app';
  import { force } from '../../format/force';
  import { quantity, SIDES } from '../../format/format';
  import { t } from '../../format/translate';
  import { normText } from '../../outcomes/norm-text';
  import OutcomeFigure from '../../outcomes/OutcomeFigure.svelte';
  import StrengthTable from '../../outcomes/StrengthTable.svelte';
  import { bestSymmetryText, changeText, DOUBTS } from '../../outcomes/wording';
  import { taskWords } from '../../prompts/wording';
  import EffortCurves from './EffortCurves.svelte';

  const { language, subjectMode } = app;
  interface Props {
    visit: Visit;
    task: Task;
    /** The task's at this visit. */
    efforts: MaximalEffort[];
    outcomes: Outcomes;
    /** The buttons. */
    children: Snippet;
  }
  const { visit, task, efforts, outcomes, children }: Props = $props();
  const { subject } = $derived(outcomes);
  const progress = $derived(
    outcomes.tasks.find(
      (other) =>
        sameTask(other.task, joinedTask(subject, task)) &&
        other.simulated === efforts[0].trial.acquisition.simulated,
    ),
  );
  const line = $derived(progress?.line.filter(({ strength }) => strength) ?? []);
  const today = $derived(line.filter(({ visitId }) => visitId === visit.id));
  const symmetry = $derived(
    progress?.symmetries.findLast(({ own, other }) => today.includes(own) && today.includes(other)),
  );
  const norm = $derived(
    progress && today.includes(progress.now) ? normText(subject, progress.now) : undefined,
  );
</script>

<section class="card stack" aria-label={language.isEnglish ? 'Result' : t('force.yours')}>
  <h2 class="typed">
    {taskWords(task)}
    <span class="muted">
      {new Date(visit.startedAt).toLocaleDateString(language.isEnglish ? undefined : language.shown, {
        dateStyle: 'medium',
      })}
    </span>
  </h2>
  <dl>
    {#each [subject.side, otherSide(subject.side)] as side (side)}
      {const point = $derived(today.find((other) => other.side === side))}
      {const since = $derived(point && sinceLastOf(point, line))}
      {const before = $derived(line.findLast((other) => other.side === side && other !== point))}
      <OutcomeFigure
        name={t(`side.${side}`)}
        value={force(point?.forceN)}
        note={before ? `${t('programme.last')}: ${force(before.forceN)}` : ''}
      >
        {#if language.isEnglish}{point && since
            ? changeText(since, point)
            : point
              ? ''
              : 'Not measured yet'}{/if}
      </OutcomeFigure>
    {/each}
    {#if language.isEnglish}
      <OutcomeFigure
        name="{SIDES[subject.side]} against {otherSide(subject.side)}"
        value={quantity(symmetry?.percent, '%')}
        note={symmetry ? 'limb symmetry index' : 'needs both sides'}
      >
        {symmetry?.best && bestSymmetryText(symmetry.best)}
        {symmetry?.doubt && DOUBTS[symmetry.doubt]}
      </OutcomeFigure>
    {/if}
  </dl>
  {#if !subjectMode.active}
    <EffortCurves {efforts} />
    {#if today.length > 0}<StrengthTable points={today} />{/if}
    {#if norm}<p class="small">{norm.text} <span class="muted">{norm.source}</span></p>{/if}
  {/if}
  <div class="row">{@render children()}</div>
</section>

<style>
  section {
    gap: 0.6rem;
  }
  h2 > span {
    margin-left: 0.4em;
    font-size: 1rem;
    font-weight: 400;
  }
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(12rem, 1fr));
    gap: 0.6rem 1.2rem;
  }
</style>
