<script lang="ts">
  import type { CheckOutcome } from '../../../workflow/visit/results/checks';
  import { app } from '../../app';
  import TraceChart from '../../charts/TraceChart.svelte';
  import Banner from '../../components/Banner.svelte';
  import { force } from '../../format/force';
  import ModelNotes from '../../model/ModelNotes.svelte';
  import ScoreFigures from '../../model/ScoreFigures.svelte';
  import HandBack from '../../prompts/HandBack.svelte';
  import { href } from '../../router.svelte';

  const { visitId, check }: { visitId: string; check: CheckOutcome } = $props();
  const { outcome, asItIs, afterRescaling, traces, reason, warnings, byWeight } = $derived(check);
  const adapted = $derived(outcome === 'rescale' || outcome === 'update' ? afterRescaling : undefined);
  const error = $derived(force(asItIs.rmsErrorN));
  const verdict = $derived(
    (
      {
        reuse: { tone: 'good', headline: 'The last model still holds', text: 'It is reused as it is.' },
        rescale: {
          tone: 'good',
          headline: 'The last model was rescaled',
          text: `As it was, it erred by ${error}. It now suits today’s electrodes, and has a new interval.`,
        },
        update: {
          tone: 'good',
          headline: 'The last model was updated',
          text: `As it was, it erred by ${error}. It has now learned today’s electrodes, and has a new interval.`,
        },
        recalibrate: {
          tone: 'warn',
          headline: 'A new calibration is needed',
          text: reason ?? `The last model erred by ${error} today, and adapting it did not mend that.`,
        },
      } as const
    )[outcome],
  );
</script>

{#if app.subjectMode.active}
  <HandBack />
{:else}
  <Banner {...verdict}>
    {#if outcome === 'recalibrate'}
      <a class="button primary" href={href(byWeight ? 'weights' : 'calibrate', { visitId })}>Calibrate</a>
    {:else}
      <a class="button primary" href={href('live', { visitId })}>Go live</a>
    {/if}
  </Banner>
  <ModelNotes {warnings} />
  <section class="card stack">
    <div>
      <h2>{byWeight ? 'Known load' : 'Measured'} against estimated force</h2>
      <p class="muted small">
        {adapted
          ? 'Each half of the check was estimated by a model adapted on the other half.'
          : 'The last model, unchanged, on today’s efforts.'}
      </p>
    </div>
    <ScoreFigures scores={adapted ?? asItIs} />
    <TraceChart {traces} knownLoad={byWeight} height="max(16rem, 100vh - 29.5rem)" />
  </section>
{/if}
