<script lang="ts">
  import { checkSteps } from '../../../workflow/activities/check/check';
  import { loadCheckSetup, runCheck } from '../../../workflow/activities/check/run-check';
  import { loadWeightsSetup, runWeightCheck } from '../../../workflow/activities/weights/run-weights';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import { equipmentOf } from '../../../workflow/station/equipment';
  import { obstacleIn } from '../../../workflow/station/obstacle';
  import type { CheckOutcome } from '../../../workflow/visit/results/checks';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { age } from '../../format/age';
  import { force } from '../../format/force';
  import { t } from '../../format/translate';
  import ModelOrigin from '../../model/ModelOrigin.svelte';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import { taskWords } from '../../prompts/wording';
  import { href } from '../../router.svelte';
  import NoModel from '../../visit/NoModel.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import CheckResult from './CheckResult.svelte';
  import WithoutSensor from './WithoutSensor.svelte';

  const { station } = app;
  const { visitId }: { visitId: string } = $props();
  const [job, runner] = [new Job(), new Runner(app)];
  const obstacle = $derived(obstacleIn(station.state, 'measured'));
  const { emg, force: sensor } = $derived(equipmentOf(station.state));
  let check = $state.raw<CheckOutcome>();
</script>

<LiveQuery load={() => Promise.all([loadCheckSetup(visitId), loadWeightsSetup(visitId)])}>
  {#snippet children([{ overview, last }, setup])}
    <VisitPage
      title={t('title.check')}
      {overview}
      simulated={station.state.acquisition?.simulated || last?.simulated}
    >
      <Trouble cause={job.reason} />
      {#if check}
        <CheckResult {visitId} {check} />
      {:else if job.busy && !runner.run}
        <Notice>{t('check.comparing')}</Notice>
      {:else if last && emg && !sensor && !runner.run}
        <WithoutSensor
          {setup}
          {last}
          onstart={(load) =>
            job.run(async () => (check = await runWeightCheck(runner, overview.visit, last, load)))}
        />
      {:else if last}
        <div class={{ 'with-aside': !app.subjectMode.active }}>
          <Briefing
            visit={overview.visit}
            title={t('check.title', { task: taskWords(last.task) })}
            steps={checkSteps(last.task)}
            {obstacle}
          >
            <button
              class="primary"
              disabled={!!obstacle}
              onclick={() => job.run(async () => (check = await runCheck(runner, overview, last)))}
            >
              {t('start.check')}
            </button>
          </Briefing>
          {#if !app.subjectMode.active}
            <section class="card stack">
              <div class="row">
                <h2>The last model</h2>
                <ModelOrigin model={last} />
              </div>
              <p>
                Calibrated {age(Date.now() - last.origin.calibratedAt)}{last.report.verdict.grade ===
                'untested'
                  ? ''
                  : `, with an error of ${force(last.report.scores.rmsErrorN)}`}. The efforts reach 60% of its
                reference of
                {force(last.reference.forceN)}.
              </p>
              <p class="muted">
                Electrodes never sit in quite the same place twice. After the check, Sinew reuses the model,
                updates it, or asks for a new calibration.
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
</LiveQuery>
{#if runner.run}<PromptScreen run={runner.run} side={runner.side} />{/if}
