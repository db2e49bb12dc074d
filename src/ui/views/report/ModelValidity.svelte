<script lang="ts">
  import { lowestHz } from '../../../models/features/bands';
  import { FRAME_S } from '../../../models/features/frames';
  import { EMG_BAND_HZ } from '../../../signal/filter-design';
  import { modelLabel } from '../../../storage/models/tasks';
  import type { Visit } from '../../../storage/records';
  import { modelObstacle, modelWarning, type VisitModel } from '../../../workflow/visit/models/models';
  import { isCarriedOver, wasScoredOnWeights } from '../../../workflow/visit/models/origin';
  import type { ModelCaveat } from '../../../workflow/visit/tasks';
  import MivChart from '../../charts/MivChart.svelte';
  import TraceChart from '../../charts/TraceChart.svelte';
  import { force, forceSpan } from '../../format/force';
  import { dateAndTime, quantity } from '../../format/format';
  import { CAVEATS } from '../../model/ModelNotes.svelte';
  import { isScoredByPrior, SCORED_BY_PRIOR } from '../../model/scored-by';
  import ModelOrigin from '../../model/ModelOrigin.svelte';
  import { GRADES } from '../../model/VerdictBadge.svelte';

  const REFERENCES = {
    maximal: 'the best maximal effort (MVC)',
    submaximal: 'a prompted submaximal effort, not a maximum',
    'recorded-peak': 'the peak of the recordings, not known to be a maximum',
  };
  const { stored, caveat, visit }: { stored: VisitModel; caveat?: ModelCaveat; visit: Visit } = $props();
  const { model, report, reference, origin } = $derived(stored);
  const { importedFrom } = $derived(origin);
  const { rmsErrorN, nrmsePercent, r2, coverage, meanWidthN } = $derived(report.scores);
  const knownLoad = $derived(wasScoredOnWeights(origin));
  const used = $derived(model.channels.map((channel) => model.layout.channels[channel]));

  const filters = $derived.by(() => {
    if (used.every(({ form }) => form === 'envelope')) return 'None: the device sends an envelope';
    const topHz = Math.round(Math.min(EMG_BAND_HZ[1], model.layout.rateHz / 2));
    const notch = model.mainsHz
      ? `notches at ${model.mainsHz} Hz and its multiples`
      : `no notch, as no ${model.faintHum ? 'strong hum was found; faint hum is cancelled' : 'hum was found'}`;
    return `Causal Butterworth band-pass within ${Math.round(lowestHz(model.layout.rateHz))}–${topHz} Hz; ${notch}`;
  });
</script>

<div class="whole">
  <h4>Model validity: {GRADES[report.verdict.grade].headline} <ModelOrigin model={stored} /></h4>
  <p>
    {report.verdict.advice}
    {#if importedFrom}
      <strong>It was imported from a file ({importedFrom.subjectCode}, {importedFrom.side} side).</strong>
    {:else if origin.kind === 'taken-over'}
      <strong>{modelWarning(stored)?.message} These figures are from that visit.</strong>
    {:else if isCarriedOver(origin, visit)}
      It was carried over from an earlier visit.
    {/if}
    {#if origin.kind === 'checked' && origin.scoredOn}
      These figures are from this visit’s check{knownLoad ? ' with a known weight' : ''}.
    {:else if importedFrom}
      <strong>These figures are from that sitting.</strong>
    {/if}
    <strong>{[caveat && CAVEATS[caveat], ...(report.warnings ?? [])].filter(Boolean).join(' ')}</strong>
  </p>
  <TraceChart
    traces={report.leftOut}
    {knownLoad}
    label="{knownLoad ? 'Known load' : 'Measured'} against estimated force on left-out data"
    height="48mm"
  />
</div>
<dl class="facts">
  {#if report.verdict.grade !== 'untested'}
    <dt>Error on left-out data</dt>
    <dd>
      {force(rmsErrorN)} RMS ({quantity(nrmsePercent, '%', 1)} of the range), R² {quantity(r2, '', 2)}
      {#if isScoredByPrior(model)}<br />{SCORED_BY_PRIOR}{/if}
    </dd>
    <dt>95% interval</dt>
    <dd>
      Held {quantity(100 * coverage, '%')} of the {knownLoad ? 'known loads' : 'measurements'}, {force(
        meanWidthN,
      )} wide on average
    </dd>
  {/if}
  <dt>Calibrated</dt>
  <dd>
    {dateAndTime(origin.calibratedAt)}, from {forceSpan(...model.forceRangeN)}, on {used
      .map(({ name }) => name)
      .join(', ')}
  </dd>
  <dt>Reference effort</dt>
  <dd>
    {force(reference.forceN)}: {reference.interpolated
      ? 'interpolated between two calibrated angles'
      : origin.byWeights && reference.kind === 'submaximal'
        ? 'a load that was asked for, not a maximum'
        : REFERENCES[reference.kind]}
  </dd>
  <dt>Model</dt>
  <dd>
    {model.description}{#if stored.references}<br />It serves {modelLabel(stored)}{/if}
  </dd>
  <dt>Filters</dt>
  <dd>{filters}</dd>
  <dt>Estimates</dt>
  <dd>Every {quantity(1000 * FRAME_S, 'ms')}, from earlier samples only</dd>
</dl>
{#if !modelObstacle(stored)}<div class="whole">
    <h4>Each muscle’s influence on the estimate</h4>
    <MivChart influence={report.influence} height="{16 + 5.5 * report.influence.length}mm" />
  </div>{/if}
