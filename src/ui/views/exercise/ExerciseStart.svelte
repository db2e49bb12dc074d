<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Visit } from '../../../storage/records';
  import { ExerciseCoach } from '../../../workflow/activities/exercise/exercise-coach.svelte';
  import type { MeasuredBasis } from '../../../workflow/activities/exercise/measured-basis';
  import { exerciseSteps } from '../../../workflow/activities/exercise/steps';
  import { ModelInUse } from '../../../workflow/activities/live/model-in-use.svelte';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import { obstacleIn } from '../../../workflow/station/obstacle';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { targetObstacle, type Exercise } from '../../../workflow/visit/results/exercise';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import { quantity } from '../../format/format';
  import { t } from '../../format/translate';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import FatigueWarning from '../fatigue/FatigueWarning.svelte';
  import BalloonGame from './BalloonGame.svelte';
  import Repetitions from './Repetitions.svelte';

  const { station } = app;
  interface Props {
    visit: Visit;
    /** Its kind must not change while this component lives. */
    basis: VisitModel | MeasuredBasis;
    exercise: Exercise;
    ceilingN?: number;
    /** What is wrong with the targets that were typed. */
    mistake?: string;
    /** Gets the stored outcome, once the last repetition is done. */
    onfinished?: (outcomeId: string | undefined) => unknown;
    /** Further buttons. */
    children?: Snippet;
  }
  const { visit, basis, exercise, ceilingN, mistake, onfinished, children }: Props = $props();
  const [job, runner] = [new Job(), new Runner(app)];
  const run = $derived(runner.run);
  const coach = $derived(run?.coach);
  // svelte-ignore state_referenced_locally
  const inUse = 'model' in basis ? new ModelInUse(app, () => basis as VisitModel) : undefined;
  const streamObstacle = $derived(inUse ? inUse.obstacle : obstacleIn(station.state, 'measured', false));
  const obstacle = $derived(mistake ?? targetObstacle(exercise, basis.reference, ceilingN));

  async function start(): Promise<void> {
    const leader = new ExerciseCoach(station, basis, exercise, ceilingN);
    if (await runner.lead(leader)) await onfinished?.(leader.outcomeId);
  }
</script>

<Trouble cause={obstacle ?? job.reason} />
<Briefing
  {visit}
  title={t(`exercise.${exercise.kind}`)}
  steps={exerciseSteps(exercise, basis.task)}
  obstacle={streamObstacle}
>
  <button
    class="primary"
    disabled={job.busy || !!(obstacle ?? streamObstacle)}
    onclick={() => job.run(start)}
  >
    {t('start.exercise')}
  </button>
  {@render children?.()}
  {#if station.state.forceAttached}<span class="muted">{t('briefing.sensor')}</span>{/if}
</Briefing>
{#if run && coach instanceof ExerciseCoach}
  {const isGame = $derived(coach.exercise.kind === 'game')}
  {#snippet game()}<BalloonGame {run} {coach} />{/snippet}
  <PromptScreen {run} side={visit.side} feedback={isGame ? game : undefined}>
    {#if inUse}<FatigueWarning />{/if}
    <div class="row">
      <span class="repetitions">
        <Repetitions shares={coach.onTargetShares} repeats={coach.steps.length} />
      </span>
      <b class="push">
        {#if isGame}
          ★ {t('exercise.stars', { stars: coach.starsWon + coach.starsReachedBy(run.position.clockS) })}
        {:else}
          {t('exercise.running', { seconds: quantity(coach.onTargetS, '', 1), all: coach.exercise.seconds })}
        {/if}
      </b>
    </div>
  </PromptScreen>
{/if}

<style>
  @media (max-height: 32rem) {
    .repetitions {
      display: none;
    }
  }
</style>
