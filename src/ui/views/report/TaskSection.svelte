<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Visit } from '../../../storage/records';
  import type { TaskReport } from '../../../workflow/summaries/outcomes/visit-report';
  import { force } from '../../format/force';
  import { quantity } from '../../format/format';
  import { estimatedPeakText, measuredPeakText, shiftText, steadinessText } from '../../format/summary-text';
  import ModelValidity from './ModelValidity.svelte';

  const { task, summary, model, protocol, caveat, visit }: TaskReport & { visit: Visit } = $props();
</script>

<section>
  <h3 class="typed">{taskLabel(task)}</h3>
  {#if summary}
    <dl class="facts">
      {#if protocol}
        <dt>Protocol</dt>
        <dd>
          {protocol.name}{protocol.ceilingN ? `, with a ceiling of ${force(protocol.ceilingN)}` : ''}
        </dd>
      {/if}
      <dt>Measured peak force</dt>
      <dd>
        <strong>{summary.measured.hasForce ? measuredPeakText(summary) : 'No force was measured'}</strong>
      </dd>
      {#if summary.measured.steadiness}
        <dt>Measured steadiness</dt>
        <dd>Force varied by {steadinessText(summary)}</dd>
      {/if}
      {#if summary.estimated}
        <dt>Estimated peak force</dt>
        <dd>{estimatedPeakText(summary)}, with its 95% interval, in work without a force sensor</dd>
      {/if}
    </dl>
  {/if}
  {#if model}<ModelValidity stored={model} {caveat} {visit} />{:else}<h4>
      No model was trained for this task.
    </h4>{/if}
  {#if summary}
    <div class="whole">
      <h4>Fatigue: measured median frequency, from the start of the task to its end</h4>
      <table>
        <thead>
          <tr><th>Muscle</th><th>Early</th><th>Late</th><th>Change at like effort</th><th>Fatigue</th></tr>
        </thead>
        <tbody>
          {#each summary.measured.fatigue as { name, shift, fatigued, reason }, index (index)}
            <tr>
              <td class="typed">{name}</td>
              {#if shift}
                <td>{quantity(shift.earlyHz, 'Hz')}</td>
                <td>{quantity(shift.lateHz, 'Hz')}</td>
                <td>{shiftText(shift)}</td>
                <td>{fatigued ? 'Likely' : 'No clear sign'}</td>
              {:else}
                <td colspan="4" class="muted">{reason}</td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
</section>
