<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Visit } from '../../../storage/records';
  import { get } from '../../../storage/tables';
  import {
    limitObstacle,
    loadStrengthSetup,
    oneMoreStep,
    runStrengthTest,
    sensorObstacle,
    strengthSteps,
    testsOf,
  } from '../../../workflow/activities/strength/strength-test';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import { loadOutcomes } from '../../../workflow/summaries/outcomes/outcomes';
  import type { Step } from '../../../workflow/visit/protocols/step';
  import { bodyMeasuresAt } from '../../../workflow/visit/results/body-measures';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { t } from '../../format/translate';
  import NoteButton from '../../outcomes/NoteButton.svelte';
  import { setUpText } from '../../outcomes/wording';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import { taskWords } from '../../prompts/wording';
  import { href } from '../../router.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import SetUp from './SetUp.svelte';
  import StrengthResults from './StrengthResults.svelte';

  const { subjectMode, station, language } = app;
  /** With `repeat`, the last visit's tests begin as soon as the sensor is there. */
  const { visitId, repeat }: { visitId: string; repeat?: string } = $props();
  const [job, runner] = [new Job(), new Runner(app)];
  const obstacle = $derived(sensorObstacle(station.state));
  let bothSides = $state(true);
  let begun = $state(false);

  function lead(visit: Visit, steps: Step[]): void {
    begun = true;
    void job.run(() => runStrengthTest(runner, visit, steps));
  }

  async function setUpOf({ task, side }: Step): Promise<string> {
    const body = await bodyMeasuresAt(await get('visits', visitId), task, side);
    return [taskLabel(task), setUpText(body)].filter(Boolean).join(', ');
  }
</script>

<LiveQuery load={() => loadStrengthSetup(visitId)}>
  {#snippet children({ overview, protocol, efforts, lastTests, blocked })}
    {const { visit, subject } = $derived(overview)}
    {const simulated = $derived(
      station.state.acquisition?.simulated ?? efforts.at(-1)?.trial.acquisition.simulated,
    )}
    {const today = $derived(efforts.filter(({ trial }) => trial.acquisition.simulated === simulated))}
    {const tests = $derived(testsOf(visit, bothSides, repeat ? lastTests : []))}
    {const steps = $derived(strengthSteps(visit, tests, today))}
    {const limit = $derived(limitObstacle(protocol))}
    {const disabled = $derived(job.busy || !!(limit ?? blocked ?? obstacle))}
    <VisitPage title={t('title.strength')} {overview} {simulated}>
      {#if repeat && !begun && !disabled && efforts.length === 0}
        <span hidden {@attach () => queueMicrotask(() => begun || lead(visit, steps))}></span>
      {/if}
      <Trouble cause={job.reason} />
      {#if subjectMode.active}<Trouble tone="warn" cause={limit ?? blocked} />{:else if limit}
        <Notice tone="warn">
          {limit.message}
          <a href={href('calibrate', { visitId })}>Change the protocol</a>
        </Notice>
      {/if}
      <div class={{ 'with-aside': !subjectMode.active }}>
        <div class="stack">
          {#if today.length > 0 && !runner.run}
            <LiveQuery load={() => loadOutcomes(subject.id, { upTo: visit })}>
              {#snippet children(outcomes)}
                {#each Map.groupBy(today, ({ trial }) => taskLabel(trial.task)) as [label, ofTask] (label)}
                  {const { task } = $derived(ofTask[0].trial)}
                  <StrengthResults {visit} {task} efforts={ofTask} {outcomes}>
                    {#each new Set(ofTask.map(({ side }) => side)) as side (side)}
                      <button {disabled} onclick={() => lead(visit, [oneMoreStep(visit, { task, side })])}>
                        {language.isEnglish
                          ? `One more, ${side} side`
                          : `${t('run.retry')}: ${t(`side.${side}`)}`}
                      </button>
                    {/each}
                    {#if !subjectMode.active}
                      <span class="row push"><NoteButton {outcomes} {visit} /></span>
                      <a
                        class={['button', { primary: steps.length === 0 }]}
                        href={href('report', { visitId })}
                      >
                        See the report
                      </a>
                    {/if}
                  </StrengthResults>
                {/each}
              {/snippet}
            </LiveQuery>
          {/if}
          {#if steps.length > 0}
            <Briefing {visit} title={taskWords(steps[0].task)} {steps} {obstacle}>
              <button class="primary" {disabled} onclick={() => lead(visit, steps)}>
                {t(today.length > 0 ? 'start.strengthRest' : 'start.strength')}
              </button>
            </Briefing>
          {/if}
        </div>
        {#if !subjectMode.active}
          <SetUp {visit}>
            {#if !repeat || tests !== lastTests}
              <label class="inline">
                <input type="checkbox" bind:checked={bothSides} /> Then the other side
              </label>
            {/if}
          </SetUp>
        {/if}
      </div>
    </VisitPage>
  {/snippet}
</LiveQuery>
{#if runner.run}
  {const { step, position } = $derived(runner.run)}
  {const waiting = $derived(position.phase === 'waiting')}
  <PromptScreen run={runner.run} side={runner.side}>
    {#if waiting && language.showsDetail}
      {#await setUpOf(step) then text}<p class="set-up muted typed">{text}</p>{/await}
    {/if}
  </PromptScreen>
{/if}

<style>
  .set-up {
    text-align: center;
  }
</style>
