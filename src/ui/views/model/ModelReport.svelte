<script lang="ts">
  import { modelLabel } from '../../../storage/models/tasks';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { lastCheckOf, wasScoredOnWeights } from '../../../workflow/visit/models/origin';
  import { referenceLabel } from '../../../workflow/visit/trials/reference';
  import MivChart from '../../charts/MivChart.svelte';
  import TraceChart from '../../charts/TraceChart.svelte';
  import { force } from '../../format/force';
  import { counted, dateAndTime } from '../../format/format';
  import { isScoredByPrior, SCORED_BY_PRIOR } from '../../model/scored-by';
  import ScoreFigures from '../../model/ScoreFigures.svelte';
  import { href } from '../../router.svelte';

  const { stored }: { stored: VisitModel } = $props();
  const { model, report, reference, visitId } = $derived(stored);
  const knownLoad = $derived(wasScoredOnWeights(stored.origin));
  const check = $derived(lastCheckOf(stored.origin));
  const isAuto = $derived(model.modelId === 'auto' || stored.draft === 'kept');
</script>

<div class="with-aside report">
  <section class="card stack">
    <div>
      <h2>{knownLoad ? 'Known load' : 'Measured'} against estimated force</h2>
      {#if report.verdict.grade === 'untested'}
        <p class="muted small">One effort leaves none to test on, so there are no figures yet.</p>
      {:else}
        <p class="muted small">
          {stored.origin.scoredOn ? 'In its last check' : 'On left-out trials'}: each stretch was estimated by
          a model that never saw it.
        </p>
      {/if}
    </div>
    {#if report.verdict.grade !== 'untested'}<ScoreFigures scores={report.scores} />{/if}
    <TraceChart traces={report.leftOut} {knownLoad} height="max(16rem, 100vh - 26.5rem)" />
  </section>
  <div class="stack">
    <section class="card stack">
      <div class="row">
        <h2>Muscle influence (MIV)</h2>
        <a class="push small" href={href('influence', { visitId })} aria-label="More on muscle influence">
          More
        </a>
      </div>
      <MivChart influence={report.influence} />
    </section>
    <section class="card about">
      <h2>{isAuto ? 'Chosen automatically' : 'Model'}</h2>
      <p>{model.description}</p>
      {#if isScoredByPrior(model)}<p class="muted small">{SCORED_BY_PRIOR}</p>{/if}
      {#if stored.draft === 'kept'}<p>
          The quick first model was kept, because the final one did no better.
        </p>{/if}
      {#if stored.references}<p>It serves {modelLabel(stored)}.</p>{/if}
      <p class="muted small">
        {counted(stored.trialIds.length, 'trial')}, {dateAndTime(stored.origin.calibratedAt)}.
        {#if check}Checked {dateAndTime(check.at)}.{/if}<br />100{referenceLabel(reference)} is {force(
          reference.forceN,
        )}.
      </p>
    </section>
  </div>
</div>

<style>
  .report {
    align-items: stretch;
  }
  .about {
    flex: 1;
  }
  @media (min-width: 60rem) {
    .report {
      grid-template-columns: minmax(0, 1fr) 28rem;
    }
  }
</style>
