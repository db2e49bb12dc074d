<script lang="ts">
  import { messageOf } from '../../../recording/refusal';
  import type { EmgLayout } from '../../../recording/types';
  import type { Visit } from '../../../storage/records';
  import {
    activationPlans,
    activationSteps,
    parseActivationPlan,
    planFor,
    type ActivationPlan,
  } from '../../../workflow/activities/activation/activation';
  import { ActivationCoach } from '../../../workflow/activities/activation/activation-coach.svelte';
  import { Runner } from '../../../workflow/prompts/runner.svelte';
  import { obstacleIn } from '../../../workflow/station/obstacle';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import { t } from '../../format/translate';
  import Briefing from '../../prompts/Briefing.svelte';
  import PromptScreen from '../../prompts/PromptScreen.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import ActivationBars from './ActivationBars.svelte';
  import ActivationForm from './ActivationForm.svelte';

  const { station } = app;
  interface Props {
    visit: Visit;
    layout: EmgLayout;
    stored?: ActivationPlan;
    maximal: boolean;
  }
  const { visit, layout, stored, maximal }: Props = $props();
  const [job, runner] = [new Job(), new Runner(app)];
  const run = $derived(runner.run);
  const coach = $derived(run?.coach);
  // svelte-ignore state_referenced_locally
  let plan = $state.raw(planFor(stored, layout, visit.task));
  let mistake = $state<string>();
  const obstacle = $derived(obstacleIn(station.state, 'none'));

  function setPlan(draft: unknown): void {
    try {
      plan = parseActivationPlan(draft);
      mistake = undefined;
      void job.run(() => activationPlans.set(visit, plan));
    } catch (error) {
      mistake = messageOf(error);
    }
  }

  const start = async (): Promise<boolean> =>
    runner.lead(new ActivationCoach(station, visit, layout, plan, maximal));
</script>

<Trouble cause={mistake ?? job.reason} />
<div class={{ 'with-aside': !app.subjectMode.active }}>
  <Briefing
    {visit}
    title={t(`activation.${plan.aim}`)}
    steps={activationSteps(plan, visit.task, maximal)}
    {obstacle}
  >
    <button class="primary" disabled={!!(mistake ?? obstacle)} onclick={() => job.run(start)}>
      {t('start.activation')}
    </button>
  </Briefing>
  {#if !app.subjectMode.active}<ActivationForm {plan} {layout} {maximal} onchange={setPlan} />{/if}
</div>
{#if run && coach instanceof ActivationCoach}
  {#snippet bars()}<ActivationBars {coach} />{/snippet}
  <PromptScreen {run} side={visit.side} feedback={coach.isRepetition(run.step) ? bars : undefined} />
{/if}
