<script lang="ts">
  import type { Trial } from '../../../storage/records';
  import { estimateTrials, type TrialEstimate } from '../../../workflow/summaries/review/estimates';
  import { isUnchecked, type VisitModel } from '../../../workflow/visit/models/models';
  import JobResult from '../../components/JobResult.svelte';
  import Notice from '../../components/Notice.svelte';
  import { doubtText, meanText, peakText, UNCHECKED } from '../../format/estimate-text';
  import { dateAndTime } from '../../format/format';
  import ModelOrigin from '../../model/ModelOrigin.svelte';
  import { href } from '../../router.svelte';

  const { visitId, trials, models }: { visitId: string; trials: Trial[]; models: VisitModel[] } = $props();
  let chosenId = $state<string>();
  const model = $derived(models.find(({ id }) => id === chosenId) ?? models[0]);
</script>

<section class="card stack">
  <div class="row">
    <label class="inline">
      Model
      <select bind:value={() => model.id, (id) => (chosenId = id)}>
        {#each models as other (other.id)}
          <option value={other.id}>
            {other.visitId === visitId ? 'This visit’s' : `From ${dateAndTime(other.createdAt)}`}
          </option>
        {/each}
      </select>
    </label>
    <ModelOrigin {model} />
    <a class="button primary push" href={href('export', { visitId, modelId: model.id })}>
      Export with estimates
    </a>
  </div>
  {#if isUnchecked(model, trials[0])}<Notice tone="warn">{UNCHECKED}</Notice>{/if}
  {#key String([model.id, trials.map(({ id }) => id)])}
    <JobResult
      label="Estimating"
      work={(signal, onProgress) => estimateTrials(model, trials, { signal, onProgress })}
    >
      {#snippet children(estimates: TrialEstimate[])}
        <table aria-label="Estimated force">
          <thead>
            <tr><th>Trial</th><th>Peak (95% interval)</th><th>Mean, with rests</th><th>Remarks</th></tr>
          </thead>
          <tbody>
            {#each estimates as { trial, measures, obstacle } (trial.id)}
              <tr>
                <td class="typed"><a href={href('trial', { trialId: trial.id })}>{trial.label}</a></td>
                <td>{measures ? peakText(measures) : '–'}</td>
                <td>{measures ? meanText(measures) : '–'}</td>
                <td>{measures ? doubtText(measures) : obstacle}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/snippet}
    </JobResult>
  {/key}
</section>
