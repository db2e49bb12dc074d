<script lang="ts">
  import { limbPartOf } from '../../../analysis/outcomes/weights';
  import { goOnUnchecked } from '../../../workflow/activities/check/check';
  import { checkLoad, type WeightsSetup } from '../../../workflow/activities/weights/run-weights';
  import { weightSteps } from '../../../workflow/activities/weights/steps';
  import { obstacleIn } from '../../../workflow/station/obstacle';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import type { KnownLoad } from '../../../workflow/visit/results/weights';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { t } from '../../format/translate';
  import Briefing from '../../prompts/Briefing.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import { taskWords } from '../../prompts/wording';
  import { go, href } from '../../router.svelte';
  import { attempt } from '../weights/attempt';
  import WeightsForm from '../weights/WeightsForm.svelte';

  const { subjectMode } = app;
  const {
    setup,
    last,
    onstart,
  }: { setup: WeightsSetup; last: VisitModel; onstart: (load: KnownLoad) => void } = $props();
  const visitId = $derived(setup.overview.visit.id);
  const job = new Job();
  // The last of the calibration's weights.
  // svelte-ignore state_referenced_locally
  let draft = $state.raw({ ...setup.draft, weights: setup.draft.weights.match(/[\d.]+/g)?.at(-1) ?? '' });

  const part = $derived(limbPartOf(last.task));
  const { value: load, mistake } = $derived(attempt(() => checkLoad(draft, last, setup.ceilingN)));
  const obstacle = $derived(obstacleIn(app.station.state, 'none'));

  async function goOn(): Promise<void> {
    await goOnUnchecked(visitId, last, app.station.state.acquisition?.layout);
    go('live', { visitId });
  }
</script>

<div class={{ 'with-aside': part && !subjectMode.active }}>
  <div class="stack">
    {#if !part}
      <Trouble
        tone="info"
        cause="No force is being measured, and a weight cannot stand in for the sensor in this task."
      />
    {:else if load}
      <Briefing
        visit={setup.overview.visit}
        title={t('check.withWeight', { kg: load.weightKg, task: taskWords(last.task) })}
        steps={weightSteps([load], last.task)}
        {obstacle}
      >
        <button class="primary" disabled={!!obstacle} onclick={() => onstart(load)}>
          {t('start.check')}
        </button>
      </Briefing>
    {:else}
      <Trouble tone={draft.weights ? 'warn' : 'info'} cause={mistake} />
    {/if}
    {#if !subjectMode.active}
      <section class="card stack" aria-label="Other ways">
        {#if last.visitId !== visitId}
          <p>
            Electrodes never sit in quite the same place twice. Without a check, the last model’s force and
            interval may be far off, and nothing will show it.
          </p>
        {/if}
        {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
        <div class="row">
          {#if last.visitId !== visitId}<button disabled={job.busy} onclick={() => job.run(goOn)}>
              Go on without a check
            </button>{/if}
          {#if part}<a class="button quiet" href={href('weights', { visitId })}>
              Calibrate with weights
            </a>{/if}
          <a class="button quiet" href={href('connect', { visitId })}>Connect a force sensor</a>
        </div>
      </section>
    {/if}
  </div>
  {#if part && !subjectMode.active}
    <section class="card stack" aria-label="For the clinician">
      <WeightsForm bind:draft {part} loads={load && [load]} single />
      {#if !last.origin.byWeights}<p class="muted small">
          This model was calibrated against a sensor, so hang the weight where that sensor was.
        </p>{/if}
    </section>
  {/if}
</div>
