<script lang="ts">
  import { loadReport, type VisitReport } from '../../../workflow/summaries/outcomes/visit-report';
  import JobResult from '../../components/JobResult.svelte';
  import Page from '../../components/Page.svelte';
  import NoteButton from '../../outcomes/NoteButton.svelte';
  import { href } from '../../router.svelte';
  import Sheet from './Sheet.svelte';

  const { visitId }: { visitId: string } = $props();
  let ready = $state.raw<VisitReport>();
  let appendix = $state(false);
</script>

<div class="report">
  <Page title="Visit report" back={{ href: href('visit', { visitId }), label: 'Visit' }}>
    {#snippet actions()}
      <label class="inline"><input type="checkbox" bind:checked={appendix} /> With the appendix</label>
      {#if ready}<NoteButton outcomes={ready.outcomes} visit={ready.visit} />{/if}
      <button class="primary" disabled={!ready} onclick={() => print()}>Print or save as PDF</button>
    {/snippet}
    <JobResult label="Going through the trials" work={(signal) => loadReport(visitId, signal)}>
      {#snippet children(report)}
        <div {@attach () => void (ready = report)}><Sheet {report} {appendix} /></div>
      {/snippet}
    </JobResult>
  </Page>
</div>

<style>
  @media print {
    /* The sheet has its own title, and pages break better outside a flex box. */
    .report :global(.page) {
      display: block;
    }
    .report :global(.page > .row) {
      display: none;
    }
  }
</style>
