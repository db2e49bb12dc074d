<script lang="ts">
  import { loadPrescribed } from '../../../workflow/visit/prescription';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { t } from '../../format/translate';
  import Trouble from '../../prompts/Trouble.svelte';
  import { href } from '../../router.svelte';
  import NoModel from '../../visit/NoModel.svelte';
  import TaskSwitch from '../../visit/TaskSwitch.svelte';
  import VisitPage from '../../visit/VisitPage.svelte';
  import LivePanels from './LivePanels.svelte';
  import RecordButton from './RecordButton.svelte';

  const { visitId }: { visitId: string } = $props();
  const recording = new Job();
</script>

<LiveQuery load={() => loadPrescribed(visitId)}>
  {#snippet children([overview, { protocol }])}
    {const { model, caveat } = $derived(overview.current)}
    <VisitPage
      title={t('title.live')}
      {overview}
      {model}
      simulated={app.station.state.acquisition?.simulated || model?.simulated}
    >
      {#snippet actions()}
        {#if !app.subjectMode.active}<TaskSwitch {overview} disabled={app.station.state.recording} />{/if}
        {#if model}
          <!-- Hidden and not removed, so that a recording goes on. -->
          <div hidden={!app.language.isEnglish}>
            <div class="row"><RecordButton visit={overview.visit} job={recording} /></div>
          </div>
          <a class="button" href={href('exercise', { visitId })}>{t('title.exercise')}</a>
        {/if}
      {/snippet}
      <Trouble cause={recording.reason} />
      {#if model}<LivePanels stored={model} {caveat} ceilingN={protocol.ceilingN} />{:else}<NoModel
          {visitId}
        />{/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
