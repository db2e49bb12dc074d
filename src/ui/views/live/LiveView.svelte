<script lang="ts">
  import { subjectMode } from '../../../workflow/platform/access/subject-mode.svelte';
  import { language } from '../../../workflow/platform/language/language.svelte';
  import { t } from '../../format/translate';
  import { station } from '../../../workflow/station/station.svelte';
  import { loadPrescribed } from '../../../workflow/visit/prescription';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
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
    {@const { model, caveat } = overview.current}
    <VisitPage
      title={t('title.live')}
      {overview}
      {model}
      simulated={station.state.acquisition?.simulated || model?.simulated}
    >
      {#snippet actions()}
        {#if !subjectMode.active}<TaskSwitch {overview} disabled={station.state.recording} />{/if}
        {#if model}
          <!-- Hidden and not removed, so that a recording goes on. -->
          <div hidden={!language.isEnglish}>
            <div class="row"><RecordButton visit={overview.visit} job={recording} /></div>
          </div>
          <a class="button" href={href('exercise', { visitId })}>{t('title.exercise')}</a>
        {/if}
      {/snippet}
      <Trouble cause={recording.error} />
      {#if model}<LivePanels stored={model} {caveat} ceilingN={protocol.ceilingN} />{:else}<NoModel
          {visitId}
        />{/if}
    </VisitPage>
  {/snippet}
</LiveQuery>
