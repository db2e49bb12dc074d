<script lang="ts">
  import type { Visit } from '../../../storage/records';
  import { LiftCoach } from '../../../workflow/activities/assisted/lift-coach.svelte';
  import { liftSteps, loadObstacle } from '../../../workflow/activities/assisted/lift-steps';
  import { ModelInUse } from '../../../workflow/activities/live/model-in-use.svelte';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import {
    DEFAULT_PLAN,
    parsePlan,
    setPlan,
    type AssistancePlan,
  } from '../../../workflow/visit/results/assistance';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import { t } from '../../format/translate';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import FatigueWarning from '../fatigue/FatigueWarning.svelte';
  import LiftResults from './LiftResults.svelte';
  import LimbPicture from './LimbPicture.svelte';
  import PlanForm from './PlanForm.svelte';

  interface Props {
    visit: Visit;
    model: VisitModel;
    ceilingN?: number;
    stored?: AssistancePlan;
  }
  const { visit, model, ceilingN, stored }: Props = $props();
  const [job, saving, runner] = [new Job(), new Job(), new Runner(app)];
  const inUse = new ModelInUse(app, () => model);
  // What was just typed counts at once, without waiting for it to come back from storage.
  // svelte-ignore state_referenced_locally
  let plan = $state.raw(stored ?? DEFAULT_PLAN);
  const loadN = $derived((plan.loadPercent / 100) * model.reference.forceN);
  const obstacle = $derived(saving.reason ?? loadObstacle(loadN, ceilingN));
</script>

<Trouble cause={obstacle ?? job.reason} />
<div class={{ 'with-aside': !app.subjectMode.active }}>
  <div class="stack">
    <Briefing
      {visit}
      title={t('assisted.simulation')}
      steps={liftSteps(plan, model.task)}
      obstacle={inUse.obstacle}
    >
      <button
        class="primary"
        disabled={job.busy || !!(obstacle ?? inUse.obstacle)}
        onclick={() => job.run(() => runner.lead(new LiftCoach(app.station, model, plan, ceilingN)))}
      >
        {t('start.exercise')}
      </button>
    </Briefing>
    <LiftResults visitId={visit.id} />
  </div>
  {#if !app.subjectMode.active}<PlanForm
      {plan}
      {loadN}
      isSet={!!stored}
      onchange={(draft) => saving.run(() => setPlan(visit, (plan = parsePlan(draft))))}
    />{/if}
</div>
{#if runner.run?.coach instanceof LiftCoach}
  {const run = $derived(runner.run)}
  {const coach = $derived(runner.run.coach)}
  <PromptScreen {run} side={visit.side}>
    {#snippet feedback()}<LimbPicture {run} {coach} />{/snippet}
    <FatigueWarning />
  </PromptScreen>
{/if}
