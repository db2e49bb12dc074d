<script lang="ts">
  import {
    loadCalibrationSetup,
    refineCalibration,
    runCalibration,
  } from '../../../workflow/activities/calibration/run-calibration';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import { equipmentOf } from '../../../workflow/station/equipment';
  import { obstacleIn } from '../../../workflow/station/obstacle';
  import { prescribe } from '../../../workflow/visit/prescription';
  import { stepsOf } from '../../../workflow/visit/protocols/protocol-steps';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { t } from '../../format/translate';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import { taskWords } from '../../prompts/wording';
  import { go, href } from '../../router.svelte';
  import TaskPicker from '../../visit/TaskPicker.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import FatigueWarning from '../fatigue/FatigueWarning.svelte';
  import ProtocolChoice from './ProtocolChoice.svelte';

  const { subjectMode, station } = app;
  const { visitId, further }: { visitId: string; further?: string } = $props();
  const [job, runner] = [new Job(), new Runner(app)];
  const equipment = $derived(equipmentOf(station.state));
  const obstacle = $derived(obstacleIn(station.state, 'measured'));

  const lead = (prompts: () => Promise<boolean>): Promise<unknown> =>
    job.run(async () => (await prompts()) && go('model', { visitId }));
  const calibrate = (resume: boolean): Promise<unknown> =>
    lead(() => runCalibration(runner, visitId, resume));
</script>

<LiveQuery load={() => loadCalibrationSetup(visitId)}>
  {#snippet children({ overview, protocols, protocol, unfinished, refinement })}
    {const { visit } = $derived(overview)}
    {const steps = $derived(stepsOf(protocol, visit.task))}
    {const disabled = $derived(job.busy || obstacle !== undefined)}
    {const task = $derived(
      protocol.anglesDeg.length > 0 ? { ...visit.task, jointAngleDeg: undefined } : visit.task,
    )}
    <VisitPage title={t('title.calibrate')} {overview} simulated={station.state.acquisition?.simulated}>
      <Trouble cause={job.reason} />
      {#if equipment.emg && !equipment.force && !subjectMode.active}
        <Notice>
          With no force sensor, you can <a href={href('weights', { visitId })}>
            calibrate with known weights
          </a>.
        </Notice>
      {/if}
      {#if further && refinement}
        <Briefing {visit} title={taskWords(visit.task)} steps={refinement.steps} {obstacle}>
          <button
            class="primary"
            {disabled}
            onclick={() => lead(() => refineCalibration(runner, overview, refinement))}
          >
            {t('start.further')}
          </button>
        </Briefing>
      {:else}
        <div class={{ 'with-aside': !subjectMode.active }}>
          <Briefing
            {visit}
            title={unfinished
              ? t('start.from', {
                  step: unfinished.data.nextStep + 1,
                  all: steps.length,
                  task: taskWords(steps[unfinished.data.nextStep].task),
                })
              : taskWords(task)}
            steps={steps.slice(unfinished?.data.nextStep)}
            {obstacle}
          >
            <button class="primary" {disabled} onclick={() => calibrate(true)}>
              {t(unfinished ? 'start.resume' : 'start.calibrate')}
            </button>
            {#if unfinished && !subjectMode.active}
              <button {disabled} onclick={() => calibrate(false)}>Start again</button>
            {/if}
          </Briefing>
          {#if !subjectMode.active}
            <section class="card stack" aria-label="For the clinician">
              <TaskPicker {visit} withAngle={protocol.anglesDeg.length === 0} />
              <ProtocolChoice
                {protocols}
                chosen={protocol}
                onchoose={(protocol) => job.run(() => prescribe(visit, { protocol }))}
              />
            </section>
          {/if}
        </div>
      {/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
{#if runner.run}<PromptScreen run={runner.run} side={runner.side}><FatigueWarning /></PromptScreen>{/if}
