<script lang="ts">
  import { loadProgrammeSetup, resumeProgramme } from '../../../workflow/programme/programme';
  import { isFinished } from '../../../workflow/programme/runs';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { t } from '../../format/translate';
  import HandBack from '../../prompts/HandBack.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import Achievements from './Achievements.svelte';
  import PlanForm from './PlanForm.svelte';
  import ProgrammeParts from './ProgrammeParts.svelte';

  const { visitId }: { visitId: string } = $props();
  const job = new Job();
</script>

<LiveQuery load={() => loadProgrammeSetup(app, visitId)}>
  {#snippet children(setup)}
    {const { overview, run } = $derived(setup)}
    {const { model } = $derived(overview.current)}
    <VisitPage
      title={t('title.programme')}
      {overview}
      {model}
      simulated={app.station.state.acquisition?.simulated ||
        model?.simulated ||
        !!run?.data.connections.simulator}
    >
      <Trouble cause={job.reason} />
      {#if run && isFinished(run.data)}
        <Achievements visit={overview.visit} run={run.data} />
      {:else if app.subjectMode.active}
        {#if run}<ProgrammeParts {setup} {run} />{:else}<HandBack />{/if}
      {:else if run}
        <section class="card row">
          <p>
            A programme is under way, with {run.data.outcomeIds.length} of {run.data.plan.exercises.length} exercises
            done.
          </p>
          <button class="push" onclick={() => job.run(() => resumeProgramme(app, run))}>
            Lock and go on
          </button>
        </section>
      {/if}
      {#if !app.subjectMode.active}<PlanForm {setup} />{/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
