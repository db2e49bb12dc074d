<script lang="ts">
  import { equipmentOf } from '../../../workflow/station/equipment';
  import { actionsWith } from '../../../workflow/visit/actions';
  import { loadOverview, type Overview } from '../../../workflow/visit/overview';
  import { visitStatusOf, type StoredVisitStatus } from '../../../workflow/visit/visit-status';
  import { app } from '../../app';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Page from '../../components/Page.svelte';
  import { dateAndTime, SIDES } from '../../format/format';
  import PainRatings from '../../outcomes/PainRatings.svelte';
  import { go, href } from '../../router.svelte';
  import RefileButton from '../../visit/RefileButton.svelte';
  import SubjectSettings from '../../visit/SubjectSettings.svelte';
  import TaskPicker from '../../visit/TaskPicker.svelte';
  import AdvancedLinks from './AdvancedLinks.svelte';
  import NextStep from './NextStep.svelte';
  import TaskModels from './TaskModels.svelte';
  import TrialList from './TrialList.svelte';
  import VisitLinks from './VisitLinks.svelte';
  import VisitNotes from './VisitNotes.svelte';

  const { station } = app;
  const { visitId }: { visitId: string } = $props();
  const equipment = $derived(equipmentOf(station.state));

  async function load(): Promise<[Overview, StoredVisitStatus]> {
    const overview = await loadOverview(visitId);
    return [overview, await visitStatusOf(overview)];
  }
</script>

<LiveQuery {load}>
  {#snippet children([overview, known])}
    {const { visit, subject, trials, tasks } = $derived(overview)}
    {const imported = $derived(trials.filter(({ purpose }) => purpose === 'imported'))}
    {const everyday = $derived(actionsWith(equipment, visit.task))}
    {const connected = $derived(station.state.phase !== 'idle' && !station.state.placementObstacle)}
    <Page
      title="Visit"
      subtitle="{dateAndTime(visit.startedAt)} · {SIDES[visit.side]} side"
      back={{ href: href('subject', { subjectId: subject.id }), label: subject.code }}
      simulated={trials.some((trial) => trial.acquisition.simulated)}
    >
      {#snippet actions()}
        <a class="button quiet" href={href('connect', { visitId })}>Devices</a>
        <a class="button quiet" href={href('progress', { subjectId: subject.id })}>Progress</a>
      {/snippet}
      <div class="with-aside">
        <div class="stack">
          <NextStep
            {visitId}
            unchecked={!!station.state.placementObstacle}
            side={visit.side}
            visitStatus={{
              ...known,
              connected,
              equipment,
              training: app.trainingOf(visitId).busy,
            }}
          />
          <VisitLinks {visitId} {everyday} />
          {#if tasks.length > 0}<TaskModels {overview} />{/if}
          <section class="card stack">
            <div class="row">
              <h2>Trials</h2>
              <a class="button quiet push" href={href('import', { visitId })}>Import</a>
              <a class="button quiet" href={href('export', { visitId })}>Export</a>
              {#if trials.length > 0}
                <RefileButton
                  {visit}
                  {trials}
                  ticked={imported.length > 0 ? imported : trials}
                  onmoved={({ id }) => go('visit', { visitId: id })}
                />
              {/if}
            </div>
            <TrialList {visit} />
          </section>
        </div>
        <div class="stack">
          <section class="card stack" aria-label="Task and notes">
            <TaskPicker {visit} />
            <PainRatings {visitId} />
            <SubjectSettings {overview} />
            <VisitNotes {visit} />
          </section>
          <AdvancedLinks {visitId} {everyday} />
        </div>
      </div>
    </Page>
  {/snippet}
</LiveQuery>
