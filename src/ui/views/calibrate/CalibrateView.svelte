<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import { calibrationCoach } from '../../../workflow/calibration/calibration-coach';
  import {
    calibrations,
    interruptedCalibration,
    type CalibrationRecord,
  } from '../../../workflow/calibration/progress';
  import type { Protocol } from '../../../workflow/calibration/protocol';
  import { stepsOf } from '../../../workflow/calibration/protocol-steps';
  import { allProtocols } from '../../../workflow/calibration/protocol-store';
  import { trainingOf } from '../../../workflow/calibration/training.svelte';
  import { obstacleIn } from '../../../workflow/prompts/obstacle';
  import { station } from '../../../workflow/station.svelte';
  import { subjectMode } from '../../../workflow/subject-mode.svelte';
  import { warmUpTrainer } from '../../../workflow/trainer';
  import type { Overview } from '../../../workflow/visit/overview';
  import { loadPrescribed, prescribe } from '../../../workflow/visit/prescription';
  import { Job } from '../../components/job.svelte';
  import FatigueWarning from '../../components/FatigueWarning.svelte';
  import Notice from '../../components/Notice.svelte';
  import Stored from '../../components/Stored.svelte';
  import TaskPicker from '../../components/TaskPicker.svelte';
  import VisitPage from '../../components/VisitPage.svelte';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import { Runner } from '../../prompts/runner.svelte';
  import { go } from '../../router.svelte';
  import ProtocolChoice from './ProtocolChoice.svelte';

  interface Setup {
    overview: Overview;
    protocols: Protocol[];
    protocol: Protocol;
    unfinished?: CalibrationRecord;
  }
  const { visitId }: { visitId: string } = $props();
  const [job, runner] = [new Job(), new Runner()];
  const obstacle = $derived(obstacleIn(station.state, 'measured'));

  async function load(): Promise<Setup> {
    const [overview, { protocol }] = await loadPrescribed(visitId);
    const unfinished = await interruptedCalibration(overview.visit, protocol);
    return { overview, protocol, protocols: await allProtocols(), unfinished };
  }

  async function calibrate(resume: boolean): Promise<void> {
    // Read again, so that a gentler protocol chosen a moment ago is the one that runs.
    const { overview, protocol, unfinished } = await load();
    const { task } = overview.visit;
    const record =
      (resume ? unfinished : undefined) ??
      (await calibrations.add(visitId, { protocol, task, nextStep: 0, trialIds: [] }));
    warmUpTrainer();
    // The model from before this calibration must not go on driving a controller.
    await station.useModel(undefined);
    if (!(await runner.lead(await calibrationCoach(station, record), record.data.nextStep))) return;
    const tasks = stepsOf(record.data.protocol, task).map((step) => step.task);
    void trainingOf(visitId).start(tasks);
    go('model', { visitId });
  }
</script>

<Stored {load}>
  {#snippet children({ overview, protocols, protocol, unfinished })}
    {@const { visit } = overview}
    {@const steps = stepsOf(protocol, visit.task)}
    {@const disabled = job.busy || obstacle !== undefined}
    {@const task = protocol.anglesDeg.length > 0 ? { ...visit.task, jointAngleDeg: undefined } : visit.task}
    <VisitPage title="Calibration" {overview} simulated={station.state.acquisition?.simulated}>
      {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
      <div class={{ 'with-aside': !subjectMode.active }}>
        <Briefing
          {visitId}
          title={unfinished
            ? `Go on from step ${unfinished.data.nextStep + 1} of ${steps.length}: ${taskLabel(steps[unfinished.data.nextStep].task)}`
            : taskLabel(task)}
          steps={steps.slice(unfinished?.data.nextStep)}
          {obstacle}
        >
          <button class="primary" {disabled} onclick={() => job.run(() => calibrate(true))}>
            {unfinished ? 'Resume' : 'Start'} calibration
          </button>
          {#if unfinished && !subjectMode.active}
            <button {disabled} onclick={() => job.run(() => calibrate(false))}>Start again</button>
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
    </VisitPage>
  {/snippet}
</Stored>
{#if runner.run}<PromptScreen run={runner.run}><FatigueWarning /></PromptScreen>{/if}
