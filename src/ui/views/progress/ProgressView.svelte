<script lang="ts">
  import { get } from '../../../storage/tables';
  import { summariseSubject, type TaskSummary } from '../../../workflow/summaries/review/summaries';
  import JobResult from '../../components/JobResult.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Page from '../../components/Page.svelte';
  import SubjectOutcomes from '../../outcomes/SubjectOutcomes.svelte';
  import { href } from '../../router.svelte';
  import Trends from './Trends.svelte';

  const { subjectId }: { subjectId: string } = $props();
</script>

<LiveQuery load={() => get('subjects', subjectId)}>
  {#snippet children(subject)}
    <Page
      title="Progress"
      subtitle={subject.code}
      back={{ href: href('subject', { subjectId }), label: 'Subject' }}
    >
      <SubjectOutcomes {subjectId} />
      <JobResult
        label="Going through the visits"
        work={(signal, onProgress) => summariseSubject(subjectId, { signal, onProgress })}
      >
        {#snippet children(summaries: TaskSummary[])}
          {#if summaries.length === 0}
            <p class="card muted">Progress appears here once a visit has trials.</p>
          {:else}
            <Trends {subject} {summaries} />
          {/if}
        {/snippet}
      </JobResult>
    </Page>
  {/snippet}
</LiveQuery>
