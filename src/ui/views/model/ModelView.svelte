<script lang="ts">
  import { onMount } from 'svelte';
  import { taskLabel } from '../../../recording/task';
  import { refinementOf } from '../../../workflow/activities/calibration/run-calibration';
  import { loadOverview } from '../../../workflow/visit/overview';
  import { app } from '../../app';
  import Banner from '../../components/Banner.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import ModelNotes from '../../model/ModelNotes.svelte';
  import { GRADES } from '../../model/VerdictBadge.svelte';
  import { href } from '../../router.svelte';
  import TaskSwitch from '../../visit/TaskSwitch.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import ModelChoice from './ModelChoice.svelte';
  import ModelReport from './ModelReport.svelte';

  const { visitId, train }: { visitId: string; train?: string } = $props();
  const training = $derived(app.trainingOf(visitId));
  const to = (view: string): string => href(view, { visitId });

  const stage = $derived.by(() => {
    if (!training.run) return 'Reading the trials';
    const { task, position, drafted } = training.run;
    const which = position[1] > 1 ? ` (${taskLabel(task)}, ${position.join(' of ')})` : '';
    return (drafted ? 'A first model is ready to use. Training the final one' : 'Training the model') + which;
  });

  onMount(() => {
    if (train !== '1') return;
    // So that a reload or the Back button does not train once more.
    history.replaceState(null, '', to('model'));
    void training.start();
  });
</script>

<LiveQuery load={() => loadOverview(visitId)}>
  {#snippet children(overview)}
    {const { model, caveat, data } = $derived(overview.current)}
    {const trainable = $derived(data.trials.length > 0)}
    <VisitPage title="Model" {overview} {model} simulated={model?.simulated}>
      {#snippet actions()}
        <TaskSwitch {overview} />
        <a class="button quiet" href={to('compare')}>Compare models</a>
        <ModelChoice {overview} />
      {/snippet}
      {#if training.busy}<Progress
          label={stage}
          share={training.run?.share ?? 0}
          oncancel={training.cancel}
        />{/if}
      {#each training.errors as error, index (index)}<Notice tone="bad">{error}</Notice>{/each}
      {#if model}
        {const { grade, advice } = $derived(model.report.verdict)}
        {const connected = $derived(
          app.station.state.phase !== 'idle' && !app.station.state.placementObstacle,
        )}
        <Banner tone={GRADES[grade].tone} headline={GRADES[grade].headline} text={advice}>
          {#if grade !== 'good'}
            <a
              class={['button', grade === 'poor' && 'primary']}
              href={to(model.origin.byWeights ? 'weights' : 'calibrate')}
            >
              Calibrate again
            </a>
          {/if}
          {#await refinementOf(overview) then refinement}
            {#if refinement && grade !== 'poor' && !training.busy}
              <a class="button" href={href('calibrate', { visitId, further: '1' })}>Add an effort</a>
            {/if}
          {/await}
          {#if caveat && trainable && !training.busy}
            <button onclick={() => training.start()}>
              {caveat === 'provisional' ? 'Finish training' : 'Retrain'}
            </button>
          {/if}
          {#if grade !== 'poor'}
            <a class="button primary" href={to(connected ? 'live' : 'connect')}>
              {connected ? 'Go live' : 'Connect to go live'}
            </a>
          {/if}
        </Banner>
        <ModelNotes warnings={model.report.warnings} caveat={training.busy ? undefined : caveat} />
        <ModelReport stored={model} />
      {:else if !training.busy}
        <section class="card row">
          <p>This task has no model yet.</p>
          <a class={['button push', !trainable && 'primary']} href={to('calibrate')}>Calibrate</a>
          {#if trainable}
            <button class="primary" onclick={() => training.start()}>Train the model</button>
          {/if}
        </section>
      {/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
