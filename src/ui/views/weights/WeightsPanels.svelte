<script lang="ts">
  import { limbPartOf } from '../../../analysis/outcomes/weights';
  import {
    calibrationLoads,
    saveWeightsDraft,
    taskObstacle,
  } from '../../../workflow/activities/weights/plan';
  import {
    newWeightsRun,
    runWeights,
    type WeightsSetup,
  } from '../../../workflow/activities/weights/run-weights';
  import { weightSteps } from '../../../workflow/activities/weights/steps';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import { obstacleIn } from '../../../workflow/station/obstacle';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { t } from '../../format/translate';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import { taskWords } from '../../prompts/wording';
  import { go, href } from '../../router.svelte';
  import TaskPicker from '../../visit/TaskPicker.svelte';
  import { attempt } from './attempt';
  import WeightsForm from './WeightsForm.svelte';

  const { subjectMode } = app;
  const { setup }: { setup: WeightsSetup } = $props();
  const {
    overview: { visit },
    ceilingN,
    unfinished,
  } = $derived(setup);
  const [job, saving, runner] = [new Job(), new Job(), new Runner(app)];
  // svelte-ignore state_referenced_locally
  let draft = $state.raw(setup.draft);

  const part = $derived(limbPartOf(visit.task));
  const { value: loads, mistake } = $derived(attempt(() => calibrationLoads(draft, visit.task, ceilingN)));
  const steps = $derived(
    unfinished
      ? weightSteps(unfinished.data.loads, visit.task).slice(unfinished.data.nextStep)
      : loads && weightSteps(loads, visit.task),
  );
  const obstacle = $derived(obstacleIn(app.station.state, 'none'));
  const disabled = $derived(job.busy || obstacle !== undefined);

  async function start(resume: boolean): Promise<void> {
    const run = resume ? unfinished : loads && (await newWeightsRun(visit, draft, loads));
    if (run && (await runWeights(runner, run))) go('model', { visitId: visit.id });
  }
</script>

<Trouble cause={job.reason ?? saving.reason} />
<div class={{ 'with-aside': !subjectMode.active }}>
  <div class="stack">
    {#if !part && subjectMode.active}<Trouble tone="warn" cause={taskObstacle(visit.task)} />{:else if !part}
      <Notice tone="warn">
        {taskObstacle(visit.task)}
        <a href={href('activation', { visitId: visit.id })}>Open activation feedback</a>
      </Notice>
    {:else if mistake}
      <Trouble tone={draft.weights ? 'warn' : 'info'} cause={mistake} />
    {/if}
    {#if steps?.length}
      <Briefing {visit} title={taskWords(visit.task)} {steps} {obstacle}>
        <button class="primary" {disabled} onclick={() => job.run(() => start(!!unfinished))}>
          {t(unfinished ? 'start.holdsRest' : 'start.holds')}
        </button>
        {#if unfinished && !subjectMode.active}
          <button disabled={disabled || !loads} onclick={() => job.run(() => start(false))}>
            Start again
          </button>
        {/if}
      </Briefing>
    {/if}
    {#if !subjectMode.active}<p class="muted">
        With no force sensor, a model can learn from weights that the subject holds still. It is good up to
        the heaviest of them, in this posture, and is no test of strength.
      </p>{/if}
  </div>
  {#if !subjectMode.active}
    <section class="card stack" aria-label="For the clinician">
      <TaskPicker {visit} />
      {#if part}
        <!-- Saved at once, so that it is there when the laptop has been handed over. -->
        <div class="stack" onchange={() => loads && saving.run(() => saveWeightsDraft(visit, draft))}>
          <WeightsForm bind:draft {part} {loads} />
        </div>
      {/if}
    </section>
  {/if}
</div>
{#if runner.run}<PromptScreen run={runner.run} side={visit.side} />{/if}
