<script lang="ts">
  import type { Subject } from '../../../storage/records';
  import { startVisit } from '../../../storage/subjects';
  import { get, visitsOf } from '../../../storage/tables';
  import { Job } from '../../components/job.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import { SIDES } from '../../format/format';
  import SubjectOutcomes from '../../outcomes/SubjectOutcomes.svelte';
  import BackupForm from '../../records/BackupForm.svelte';
  import DeleteButton from '../../records/DeleteButton.svelte';
  import { go, href } from '../../router.svelte';
  import RepeatButton from '../../visit/RepeatButton.svelte';
  import EditSubject from './EditSubject.svelte';
  import VisitList from './VisitList.svelte';

  const { subjectId }: { subjectId: string } = $props();
  const job = new Job();

  async function start(subject: Subject, side: Subject['side']): Promise<void> {
    const visit = await job.run(() => startVisit(subject, side));
    if (visit) go('visit', { visitId: visit.id });
  }
</script>

<LiveQuery load={() => get('subjects', subjectId)}>
  {#snippet children(subject)}
    {const otherSide = $derived(subject.side === 'left' ? 'right' : 'left')}
    <Page
      title="Subject"
      heading={subject.code}
      subtitle="{SIDES[subject.side]} side"
      back={{ href: href('subjects'), label: 'Subjects' }}
    >
      {#snippet actions()}
        <a class="button quiet" href={href('progress', { subjectId })}>Progress</a>
        <EditSubject {subject} />
        <a class="button quiet" href={href('export', { subjectId })}>Export</a>
        <DeleteButton
          table="subjects"
          id={subjectId}
          label="subject {subject.code}"
          ondeleted={() => go('subjects')}
        />
        <button disabled={job.busy} onclick={() => start(subject, otherSide)}>
          Measure the {otherSide} side
        </button>
        <LiveQuery load={() => visitsOf(subjectId)}>
          {#snippet children(visits)}{#if visits.length > 0}<RepeatButton {subject} {job} />{/if}{/snippet}
        </LiveQuery>
        <button class="primary" disabled={job.busy} onclick={() => start(subject, subject.side)}>
          Start visit
        </button>
      {/snippet}
      {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
      {#if subject.notes}<p class="typed">{subject.notes}</p>{/if}
      <SubjectOutcomes {subjectId} />
      <VisitList {subject} />
      <details class="card">
        <summary>Back up or move this subject</summary>
        <div class="stack">
          <p>One file with all of this subject’s visits, which another computer can restore.</p>
          <BackupForm {subject} />
        </div>
      </details>
    </Page>
  {/snippet}
</LiveQuery>

<style>
  details > div {
    max-width: 30rem;
    margin-top: 0.8rem;
  }
</style>
