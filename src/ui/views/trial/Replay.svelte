<script lang="ts">
  import { score } from '../../../analysis/scores';
  import type { Trial } from '../../../storage/records';
  import { replayTrial } from '../../../workflow/platform/jobs/training-worker';
  import { estimatedMeasuresOf } from '../../../workflow/summaries/review/force-measures';
  import type { TrialReview } from '../../../workflow/summaries/review/trial-review.svelte';
  import { isUnchecked, modelObstacle, roleOf, type VisitModel } from '../../../workflow/visit/models/models';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { doubtText, meanText, peakText, UNCHECKED } from '../../format/estimate-text';
  import { force } from '../../format/force';
  import { quantity } from '../../format/format';
  import ModelOrigin from '../../model/ModelOrigin.svelte';

  const { trial, model, review }: { trial: Trial; model?: VisitModel; review: TrialReview } = $props();
  const job = new Job();
  const obstacle = $derived(model ? modelObstacle(model)?.message : 'This task has no model yet.');
  const modelId = $derived(obstacle ? undefined : model?.id);

  // A trace must not outlive its model, which a training in the background may replace.
  $effect(() => {
    const shown = review;
    void modelId;
    return () => {
      job.cancel();
      shown.trace = undefined;
    };
  });

  async function replay(modelId: string): Promise<void> {
    const shown = review;
    shown.trace = await job.run((signal) => replayTrial(modelId, trial.id, signal));
  }
</script>

<section class="card stack">
  <h2>Estimate</h2>
  {#if !model || obstacle}
    <p class="muted">{obstacle}</p>
  {:else if !review.trace}
    <button class="primary" onclick={() => (job.busy ? job.cancel() : replay(model.id))}>
      {job.busy ? 'Replaying… Cancel' : 'Replay through the model'}
    </button>
  {:else}
    {const role = $derived(roleOf(trial.id, model))}
    {const measures = $derived(estimatedMeasuresOf(review.trace, model.model.restN))}
    {#if role === 'trained'}
      <p role="status">
        The model was made from this trial, so a close fit here says nothing about its accuracy.
      </p>
    {:else if measures.peak && review.trace.measuredN.some(Number.isFinite)}
      {const { rmsErrorN, coverage } = $derived(score([review.trace]))}
      <p role="status">
        {role === 'checked'
          ? 'The model was checked on this trial, and learned nothing from it.'
          : 'The model never saw this trial.'}
        Its RMS error here is {force(rmsErrorN)}, and the 95% interval holds
        {quantity(100 * coverage, '%')} of the measurements.
      </p>
    {:else if measures.peak}
      <p role="status">No force was measured, so the estimate cannot be checked.</p>
      <p>Peak {peakText(measures)}, mean {meanText(measures)}.</p>
    {/if}
    {#if doubtText(measures)}<Notice tone="warn">{doubtText(measures)}</Notice>{/if}
    {#if model.origin.byWeights}<p><ModelOrigin {model} /></p>{/if}
    {#if isUnchecked(model, trial)}<Notice tone="warn">{UNCHECKED}</Notice>{/if}
  {/if}
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
</section>
