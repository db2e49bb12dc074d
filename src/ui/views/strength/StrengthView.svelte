<script lang="ts">
  import type { Visit } from '../../../storage/records';
  import {
    limitObstacle,
    loadStrengthSetup,
    oneMoreStep,
    sensorObstacle,
    strengthCoach,
    strengthSteps,
  } from '../../../workflow/activities/strength/strength-test';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import type { Step } from '../../../workflow/visit/protocols/step';
  import { saveBodyMass, saveLever } from '../../../workflow/visit/results/body-measures';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { t } from '../../format/translate';
  import UnitChoice from '../../outcomes/UnitChoice.svelte';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import { taskWords } from '../../prompts/wording';
  import { href } from '../../router.svelte';
  import TaskPicker from '../../visit/TaskPicker.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import StrengthResults from './StrengthResults.svelte';

  const { subjectMode, station } = app;
  const { visitId }: { visitId: string } = $props();
  const [job, saving, runner] = [new Job(), new Job(), new Runner(app)];
  const obstacle = $derived(sensorObstacle(station.state));
  let bothSides = $state(true);

  function lead({ side }: Visit, steps: Step[]): void {
    runner.side = side;
    void job.run(() => runner.lead(strengthCoach(station, visitId, steps)));
  }

  const typed = ({ value, valueAsNumber }: HTMLInputElement): number | undefined =>
    value === '' ? undefined : valueAsNumber;
</script>

<LiveQuery load={() => loadStrengthSetup(visitId)}>
  {#snippet children({ overview, protocol, body, results })}
    {const { visit, subject } = $derived(overview)}
    {const simulated = $derived(station.state.acquisition?.simulated)}
    {const today = $derived(
      results.filter((result) => result.simulated === (simulated ?? results.at(-1)?.simulated)),
    )}
    {const steps = $derived(strengthSteps(visit, today, bothSides))}
    {const limit = $derived(limitObstacle(protocol))}
    {const disabled = $derived(job.busy || !!(limit ?? obstacle))}
    <VisitPage title={t('title.strength')} {overview} simulated={simulated || today[0]?.simulated}>
      <Trouble cause={job.reason ?? saving.reason} />
      {#if subjectMode.active}<Trouble tone="warn" cause={limit} />{:else if limit}
        <Notice tone="warn">
          {limit.message}
          <a href={href('calibrate', { visitId })}>Change the protocol</a>
        </Notice>
      {/if}
      <div class={{ 'with-aside': !subjectMode.active }}>
        <div class="stack">
          {#if today.length > 0}
            <StrengthResults results={today} {body} ownSide={subject.side}>
              {#each today as { side } (side)}
                <button {disabled} onclick={() => lead(visit, [oneMoreStep(visit, side)])}>
                  {app.language.isEnglish
                    ? `One more, ${side} side`
                    : `${t('run.retry')}: ${t(`side.${side}`)}`}
                </button>
              {/each}
              {#if !subjectMode.active}
                <a
                  class={['button push', { primary: steps.length === 0 }]}
                  href={href('report', { visitId })}
                >
                  See the report
                </a>
              {/if}
            </StrengthResults>
          {/if}
          {#if steps.length > 0}
            <Briefing {visit} title={taskWords(visit.task)} {steps} {obstacle}>
              <button class="primary" {disabled} onclick={() => lead(visit, steps)}>
                {t(today.length > 0 ? 'start.strengthRest' : 'start.strength')}
              </button>
            </Briefing>
          {/if}
        </div>
        {#if !subjectMode.active}
          <section class="card stack" aria-label="For the clinician">
            <TaskPicker {visit} />
            <label class="inline">
              <input type="checkbox" bind:checked={bothSides} /> Then the other side
            </label>
            <label>
              Lever: joint to sensor (cm)
              <input
                type="number"
                step="any"
                placeholder="For torque"
                value={body.leverM && Number((100 * body.leverM).toPrecision(6))}
                onchange={({ currentTarget }) => saving.run(() => saveLever(visit, typed(currentTarget)))}
              />
            </label>
            <label>
              Body mass (kg)
              <input
                type="number"
                step="any"
                placeholder="For torque for each kg"
                value={body.bodyMassKg}
                onchange={({ currentTarget }) => saving.run(() => saveBodyMass(visit, typed(currentTarget)))}
              />
            </label>
            <UnitChoice />
            <p class="muted small">
              Hold the sensor still, square to the limb and at the same place on both sides and at every
              visit. To drop an effort, exclude its trial on the visit’s page.
            </p>
          </section>
        {/if}
      </div>
    </VisitPage>
  {/snippet}
</LiveQuery>
{#if runner.run}<PromptScreen run={runner.run} side={runner.side} />{/if}
