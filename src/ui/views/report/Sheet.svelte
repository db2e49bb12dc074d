<script lang="ts">
  import { version } from '../../../../package.json';
  import { taskLabel } from '../../../recording/task';
  import type { VisitReport } from '../../../workflow/summaries/outcomes/visit-report';
  import { date, dateAndTime } from '../../format/format';
  import Acquisition from './Acquisition.svelte';
  import Exercises from './Exercises.svelte';
  import FirstPage from './FirstPage.svelte';
  import TaskSection from './TaskSection.svelte';
  import Trials from './Trials.svelte';
  import Wrist from './Wrist.svelte';

  const { report, appendix }: { report: VisitReport; appendix: boolean } = $props();
  const { subject, visit, trials, badMarks, uncounted, tasks, outcomes, wrist, simulated } = $derived(report);
  const sessions = $derived(outcomes.visits.find((other) => other.visit.id === visit.id)?.sessions ?? []);

  // Every page names its subject, in case the pages are parted.
  $effect(() => {
    const { style } = document.documentElement;
    const text = [subject.code, dateAndTime(visit.startedAt), ...(simulated ? ['SIMULATED DATA'] : [])].join(
      ' · ',
    );
    style.setProperty('--page-foot', `"${CSS.escape(text)}"`);
    return () => void style.removeProperty('--page-foot');
  });
</script>

<article class="paper">
  <header>
    <div>
      <p class="muted">Sinew visit report</p>
      <h2 class="typed">{subject.code}</h2>
    </div>
    <p>
      {dateAndTime(visit.startedAt)}<br />Affected side: {subject.side}{visit.side === subject.side
        ? ''
        : `. Measured: ${visit.side}`}
    </p>
  </header>
  {#if simulated}<p class="simulated">
      Simulated data. It describes no person, and is no evidence of accuracy.
    </p>{/if}
  <FirstPage {...report} />
  {#if visit.notes}<p class="typed"><strong>Notes:</strong> {visit.notes}</p>{/if}
  <footer>
    <p class="signature"><span>Clinician</span><span>Signature</span><span>Date</span></p>
    <p class="muted small">
      Strength is the best half second of a maximal effort. A change counts when it exceeds the ± given, the
      error of a repeat measurement. Estimates (≈) come from EMG, and hold only for the electrode placement
      and posture of their calibration. Sinew {version} is not a certified medical device. Printed {date(
        Date.now(),
      )}.
    </p>
  </footer>
  {#if appendix}
    <h2 class="appendix">Appendix: models, acquisition and trials</h2>
    {#each tasks as task (taskLabel(task.task))}
      <TaskSection {...task} {visit} />
    {/each}
    {#if wrist}<Wrist {...wrist} />{/if}
    {#if sessions.length > 0}<Exercises {sessions} />{/if}
    {#if trials.length > 0}<Acquisition {trials} /><Trials {trials} {badMarks} {uncounted} />{/if}
  {/if}
</article>

<style>
  /* 180 mm fits both A4 and Letter, and charts keep on paper the size that they were drawn at. */
  article {
    box-sizing: content-box;
    width: 180mm;
    margin: 0 auto;
    font-size: 9pt;
    line-height: 1.3;
    --chart-height: 36mm;
  }
  @media screen {
    article {
      padding: 14mm;
      box-shadow: 0 0.1rem 0.8rem #0003;
    }
  }
  @page {
    margin: 14mm 14mm 16mm;
    @bottom-left {
      content: var(--page-foot);
      font: 8pt sans-serif;
    }
    @bottom-right {
      content: 'Page ' counter(page) ' of ' counter(pages);
      font: 8pt sans-serif;
    }
  }
  article > :global(* + *) {
    margin-top: 3mm;
  }
  article :global {
    h3 {
      margin-bottom: 2mm;
      border-bottom: 1px solid var(--field-line);
      font-size: 11pt;
      break-after: avoid;
    }
    h4 {
      margin: 2mm 0 0.5mm;
      break-after: avoid;
    }
    :is(th, td) {
      padding: 0.4mm 3mm 0.4mm 0;
      vertical-align: baseline;
    }
    :is(.small, .badge) {
      font-size: 8pt;
    }
    :is(tr, dl, footer, .whole) {
      break-inside: avoid;
    }
    .facts {
      grid-template-columns: 42mm minmax(0, 1fr);
    }
  }
  /* A signature alone on a page signs nothing. */
  footer {
    break-before: avoid;
  }
  .appendix {
    font-size: 14pt;
    break-before: page;
  }
  header {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 5mm;
    align-items: end;
    padding-bottom: 2mm;
    border-bottom: 2px solid var(--accent);
  }
  header > p {
    text-align: right;
  }
  header h2 {
    font-size: 15pt;
  }
  .simulated {
    padding: 0.8mm 3mm;
    border: 1.5px solid var(--warn);
    color: var(--warn);
    font-weight: 650;
  }
  .signature {
    display: flex;
    gap: 8mm;
    padding: 7mm 0 2mm;
  }
  .signature > span {
    flex: 1;
    border-top: 1px solid var(--field-line);
    color: var(--muted);
  }
</style>
