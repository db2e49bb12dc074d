<script lang="ts">
  import { hasEmg } from '../../../recording/force-alone';
  import { taskLabel } from '../../../recording/task';
  import type { Trial } from '../../../storage/records';
  import { get } from '../../../storage/tables';
  import { TrialReview } from '../../../workflow/summaries/review/trial-review.svelte';
  import { modelForTrial } from '../../../workflow/visit/candidates';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { loadOverview, type Overview } from '../../../workflow/visit/overview';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import { dateAndTime, SIDES } from '../../format/format';
  import DeleteButton from '../../records/DeleteButton.svelte';
  import { go, href } from '../../router.svelte';
  import RefileButton from '../../visit/RefileButton.svelte';
  import Annotations from './Annotations.svelte';
  import Replay from './Replay.svelte';
  import Training from './Training.svelte';
  import TrialChart from './TrialChart.svelte';
  import ZoomControls from './ZoomControls.svelte';

  const { trialId }: { trialId: string } = $props();
  const review = $derived(new TrialReview(trialId));
  $effect(() => review.open());

  async function load(): Promise<Overview & { trial: Trial; model?: VisitModel }> {
    const trial = await get('trials', trialId);
    const overview = await loadOverview(trial.visitId);
    return { ...overview, trial, model: await modelForTrial(trial, overview.visit, overview.models) };
  }
</script>

<LiveQuery {load}>
  {#snippet children({ trial, trials, visit, subject, model })}
    {const place = $derived(trials.findIndex(({ id }) => id === trialId))}
    {const neighbours = $derived({ Previous: trials[place - 1], Next: trials[place + 1] })}
    <Page
      title="Trial"
      heading={trial.label}
      subtitle="{subject.code} · {taskLabel(trial.task)} · {SIDES[
        trial.side ?? visit.side
      ]} side · {dateAndTime(trial.startedAt)}"
      back={{ href: href('visit', { visitId: visit.id }), label: 'Visit' }}
      simulated={trial.acquisition.simulated}
    >
      {#snippet actions()}
        <RefileButton {visit} {trials} ticked={[trial]} />
        <a class="button quiet" href={href('export', { trialId })}>Export</a>
        <DeleteButton
          table="trials"
          id={trialId}
          label="trial {trial.label}"
          ondeleted={() => go('visit', { visitId: visit.id })}
        />
        {#each Object.entries(neighbours) as [text, other] (text)}
          {#if other}<a class="button" href={href('trial', { trialId: other.id })}>{text}</a>{/if}
        {/each}
      {/snippet}
      <div class="with-aside">
        <section class="card stack" aria-label="Recording">
          {#if review.error}
            <Notice tone="bad">{review.error}</Notice>
          {:else if !review.excerpt}
            <p class="muted" role="status">Reading the recording…</p>
          {:else if review.excerpt.durationS === 0}
            <p class="muted">This trial has no samples.</p>
          {:else}
            <ZoomControls {review} excerpt={review.excerpt} />
            <TrialChart
              {trial}
              excerpt={review.excerpt}
              trace={review.trace}
              badMarks={review.badMarks}
              onzoom={(span) => review.show(span)}
            />
          {/if}
        </section>
        <div class="stack">
          <Training {trial} {visit} {review} />
          {#if hasEmg(trial.acquisition.layout) && !trial.side}<Replay {trial} {model} {review} />{/if}
          <Annotations {trial} {review} />
        </div>
      </div>
    </Page>
  {/snippet}
</LiveQuery>
