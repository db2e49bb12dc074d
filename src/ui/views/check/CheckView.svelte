<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { StoredModel } from '../../../storage/records';
  import { loadOverview, type Overview } from '../../../workflow/visit/overview';
  import { prescriptionOf } from '../../../workflow/visit/prescription';
  import { earlierModel } from '../../../workflow/visit/tasks';
  import { checkCoach, checkSteps, concludeCheck, type CheckOutcome } from '../../../workflow/check/check';
  import { obstacleIn } from '../../../workflow/prompts/obstacle';
  import { station } from '../../../workflow/station.svelte';
  import { subjectMode } from '../../../workflow/subject-mode.svelte';
  import { warmUpTrainer } from '../../../workflow/trainer';
  import { assertSameLayout } from '../../../models/layout-check';
  import { Refusal } from '../../../recording/refusal';
  import { age } from '../../components/age';
  import { quantity } from '../../components/format';
  import { Job } from '../../components/job.svelte';
  import NoModel from '../../components/NoModel.svelte';
  import Notice from '../../components/Notice.svelte';
  import Stored from '../../components/Stored.svelte';
  import VisitPage from '../../components/VisitPage.svelte';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import { Runner } from '../../prompts/runner.svelte';
  import { href } from '../../router.svelte';
  import CheckResult from './CheckResult.svelte';

  const { visitId }: { visitId: string } = $props();
  const [job, runner] = [new Job(), new Runner()];
  const obstacle = $derived(obstacleIn(station.state, 'measured'));
  let check = $state.raw<CheckOutcome>();

  async function load(): Promise<{ overview: Overview; last?: StoredModel }> {
    const overview = await loadOverview(visitId);
    return { overview, last: overview.current.model ?? (await earlierModel(overview.visit)) };
  }

  async function start({ visit }: Overview, last: StoredModel): Promise<void> {
    const { acquisition } = station.state;
    // Before any effort is asked for in vain.
    if (acquisition) assertSameLayout(last.model, acquisition.layout);
    warmUpTrainer();
    await station.useModel(undefined);
    const coach = checkCoach(station, visitId, last, (await prescriptionOf(visit)).protocol.ceilingN);
    if (!(await runner.lead(coach))) return;
    if (coach.trialIds.length < coach.steps.length)
      throw new Refusal('The check needs both efforts; start it again.');
    check = await concludeCheck(visitId, last, coach.trialIds);
  }
</script>

<Stored {load}>
  {#snippet children({ overview, last })}
    <VisitPage
      title="Model check"
      {overview}
      simulated={station.state.acquisition?.simulated || last?.simulated}
    >
      {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
      {#if check}
        <CheckResult {visitId} {check} />
      {:else if job.busy && !runner.run}
        <Notice>Comparing the model with the measured force…</Notice>
      {:else if last}
        <div class={{ 'with-aside': !subjectMode.active }}>
          <Briefing
            {visitId}
            title="A short check: {taskLabel(last.task)}"
            steps={checkSteps(last.task)}
            {obstacle}
          >
            <button
              class="primary"
              disabled={!!obstacle}
              onclick={() => job.run(() => start(overview, last))}
            >
              Start the check
            </button>
          </Briefing>
          {#if !subjectMode.active}
            <section class="card stack">
              <h2>The last model</h2>
              <p>
                Calibrated {age(Date.now() - (last.calibratedAt ?? last.createdAt))}, with an error of
                {quantity(last.report.scores.rmsErrorN, 'N', 1)}. The efforts reach 60% of its reference of
                {quantity(last.reference.forceN, 'N')}.
              </p>
              <p class="muted">
                Electrodes never sit in quite the same place twice. After the check, Sinew reuses the model,
                rescales it, or asks for a new calibration.
              </p>
              <a href={href('calibrate', { visitId })}>Calibrate afresh instead</a>
            </section>
          {/if}
        </div>
      {:else}
        <NoModel {visitId} />
      {/if}
    </VisitPage>
  {/snippet}
</Stored>
{#if runner.run}<PromptScreen run={runner.run} />{/if}
