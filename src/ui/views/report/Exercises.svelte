<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Session } from '../../../workflow/summaries/outcomes/sessions';
  import { quantity } from '../../format/format';
  import { outsideText } from '../../format/summary-text';
  import { SCORED_BY } from '../../outcomes/wording';

  const { sessions }: { sessions: Session[] } = $props();
</script>

<section>
  <h3>Exercises</h3>
  <table>
    <thead>
      <tr>
        <th>Exercise</th><th>Task</th><th>Target in</th><th>Repetitions</th><th>Time on target</th>
      </tr>
    </thead>
    <tbody>
      {#each sessions as session (session.id)}
        {const { label, task, targetUnit, done, planned, scoredBy, onTargetShare, coContractionPercent } =
          $derived(session)}
        <tr>
          <td class="typed">{label}</td>
          <td>{taskLabel(task)}</td>
          <td>{targetUnit}</td>
          <td>{done} of {planned}</td>
          <td>
            {scoredBy === 'estimated' || scoredBy === 'weights' ? '≈ ' : ''}{quantity(
              100 * onTargetShare,
              '%',
            )}, {SCORED_BY[scoredBy]}
            <div class="small">
              {outsideText(session)}
              {#if coContractionPercent !== undefined}Co-contraction {quantity(coContractionPercent, '%')} (Falconer-Winter){/if}
            </div>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>
