<script lang="ts">
  import type { TaskSummary } from '../../../workflow/summaries/review/summaries';
  import { dateAndTime, SIDES } from '../../format/format';
  import { estimatedPeakText, measuredPeakText, shiftText, steadinessText } from '../../format/summary-text';
  import { href } from '../../router.svelte';

  const { summaries, muscle }: { summaries: TaskSummary[]; muscle: string } = $props();
</script>

<section class="card">
  <table aria-label="Figures of each visit">
    <thead>
      <tr>
        <th>Visit</th><th>Side</th><th>Measured peak</th><th>Measured variation</th>
        <th>Estimated peak (95% interval)</th><th>Frequency shift{muscle ? `, ${muscle}` : ''}</th>
      </tr>
    </thead>
    <tbody>
      {#each summaries.toReversed() as summary (summary)}
        {const { visit, measured } = $derived(summary)}
        <tr>
          <td><a href={href('report', { visitId: visit.id })}>{dateAndTime(visit.startedAt)}</a></td>
          <td>{SIDES[visit.side]}</td>
          <td>{measuredPeakText(summary)}</td>
          <td>{steadinessText(summary)}</td>
          <td>{estimatedPeakText(summary)}</td>
          <td>{shiftText(measured.fatigue.find(({ name }) => name === muscle)?.shift)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>
