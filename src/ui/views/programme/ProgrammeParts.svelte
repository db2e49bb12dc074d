<script lang="ts">
  import { untrack } from 'svelte';
  import type { Result } from '../../../storage/records';
  import { checkSteps } from '../../../workflow/activities/check/check';
  import { isDisconnected, isTareDue, reconnect, tare } from '../../../workflow/station/connections';
  import {
    endExercise,
    leadCalibration,
    leadCheck,
    type ProgrammeSetup,
  } from '../../../workflow/programme/programme';
  import type { ProgrammeRun } from '../../../workflow/programme/runs';
  import { stageOf } from '../../../workflow/programme/stage';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import { obstacleIn } from '../../../workflow/station/obstacle';
  import { stepsOf } from '../../../workflow/visit/protocols/protocol-steps';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import { t } from '../../format/translate';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import ExerciseStart from '../exercise/ExerciseStart.svelte';
  import FatigueWarning from '../fatigue/FatigueWarning.svelte';
  import PartList from './PartList.svelte';

  const { setup, run }: { setup: ProgrammeSetup; run: Result<ProgrammeRun> } = $props();
  const { overview, protocol, facts, nextStep } = $derived(setup);
  const { visit } = $derived(overview);
  const { plan, outcomeIds, connections } = $derived(run.data);
  const [job, runner] = [new Job(), new Runner(app)];

  const stage = $derived(stageOf(run.data, facts));
  const training = $derived(app.trainingOf(visit.id));
  const obstacle = $derived(obstacleIn(app.station.state, 'measured'));
  const untrained = $derived(stage.name === 'train');
  // A reload has cut the training short.
  $effect(() => void (untrained && untrack(() => training.busy || training.start())));
</script>

<PartList run={run.data} />
<Trouble cause={job.reason} />
{#if facts.pastPainLimit}
  <section class="card message">
    <b>{t('pain.enough')}</b>
    <p>{t('callClinician')}</p>
  </section>
{:else if isDisconnected(app.station, connections) || isTareDue(app.station)}
  <section class="card message">
    <p>{t('programme.letGo')}</p>
    {#if isDisconnected(app.station, connections)}
      <button
        class="primary"
        disabled={job.busy}
        onclick={() => job.run(() => reconnect(app.station, connections))}
      >
        {t('programme.connect')}
      </button>
    {:else}
      <button class="primary" onclick={() => tare(app.station)}>{t('run.continue')}</button>
    {/if}
  </section>
{:else if stage.name === 'halted'}
  <div class="message"><Trouble tone="warn" cause={stage.cause} /></div>
{:else if stage.name === 'exercise'}
  {#key `${outcomeIds.length} ${'model' in stage.basis}`}
    <ExerciseStart
      {visit}
      basis={stage.basis}
      exercise={plan.exercises[outcomeIds.length]}
      ceilingN={protocol.ceilingN}
      onfinished={(outcomeId) => endExercise(run, outcomeId)}
    >
      <button onclick={() => job.run(() => endExercise(run))}>{t('run.skip')}</button>
    </ExerciseStart>
  {/key}
{:else if stage.name === 'calibrate' && !job.busy}
  <Briefing
    {visit}
    title={t('title.calibrate')}
    steps={stepsOf(protocol, visit.task).slice(nextStep)}
    {obstacle}
  >
    <button class="primary" disabled={!!obstacle} onclick={() => job.run(() => leadCalibration(runner, run))}>
      {t(nextStep > 0 ? 'start.resume' : 'start.calibrate')}
    </button>
  </Briefing>
{:else if stage.name === 'check' && !job.busy}
  {const { last } = $derived(stage)}
  <Briefing {visit} title={t('title.check')} steps={checkSteps(last.task)} {obstacle}>
    <button
      class="primary"
      disabled={!!obstacle}
      onclick={() => job.run(() => leadCheck(runner, run, overview, last))}
    >
      {t('start.check')}
    </button>
  </Briefing>
{:else}
  <section class="card message">
    <p role="status">{t('programme.training')}</p>
    <progress value={training.run?.share ?? 0} aria-label={t('programme.training')}></progress>
  </section>
{/if}
{#if runner.run}<PromptScreen run={runner.run} side={visit.side}><FatigueWarning /></PromptScreen>{/if}

<style>
  .message {
    display: grid;
    gap: 1.5rem;
    justify-items: center;
    padding: 12vh 2rem;
    font-size: 2rem;
    text-align: center;
  }
  progress {
    width: 70%;
  }
</style>
