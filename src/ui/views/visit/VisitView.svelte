<script lang="ts">
  import { trainingOf } from '../../../workflow/calibration/training.svelte';
  import { station } from '../../../workflow/station.svelte';
  import { loadOverview, type Overview } from '../../../workflow/visit/overview';
  import { situationOf, type StoredSituation } from '../../../workflow/visit/situation';
  import { dateAndTime, SIDES } from '../../components/format';
  import Page from '../../components/Page.svelte';
  import Stored from '../../components/Stored.svelte';
  import TaskPicker from '../../components/TaskPicker.svelte';
  import TrialList from '../../components/TrialList.svelte';
  import { href } from '../../router.svelte';
  import NextStep from './NextStep.svelte';
  import TaskModels from './TaskModels.svelte';
  import VisitLinks from './VisitLinks.svelte';
  import VisitNotes from './VisitNotes.svelte';

  const { visitId }: { visitId: string } = $props();

  async function load(): Promise<[Overview, StoredSituation]> {
    const overview = await loadOverview(visitId);
    return [overview, await situationOf(overview)];
  }
</script>

<Stored {load}>
  {#snippet children([overview, known])}
    {@const { visit, subject, trials, tasks } = overview}
    {@const connected = station.state.phase !== 'idle'}
    <Page
      title="Visit"
      subtitle="{dateAndTime(visit.startedAt)} · {SIDES[visit.side]} side"
      back={{ href: href('subject', { subjectId: subject.id }), label: subject.code }}
      simulated={trials.some((trial) => trial.acquisition.simulated)}
    >
      <div class="with-aside">
        <div class="stack">
          <NextStep {visitId} situation={{ ...known, connected, training: trainingOf(visitId).busy }} />
          {#if tasks.length > 0}<TaskModels {overview} />{/if}
          <section class="card stack">
            <h2>Trials</h2>
            <TrialList {visitId} />
          </section>
        </div>
        <div class="stack">
          <section class="card stack" aria-label="Task and notes">
            <TaskPicker {visit} />
            <VisitNotes {visit} />
          </section>
          <VisitLinks {visit} />
        </div>
      </div>
    </Page>
  {/snippet}
</Stored>
