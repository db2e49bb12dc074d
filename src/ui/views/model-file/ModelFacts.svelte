<script lang="ts">
  import { modelLabel } from '../../../storage/models/tasks';
  import type { StoredModel } from '../../../storage/records';
  import { force } from '../../format/force';
  import { dateAndTime, quantity } from '../../format/format';
  import VerdictBadge from '../../model/VerdictBadge.svelte';

  const { stored }: { stored: Omit<StoredModel, 'id' | 'visitId'> } = $props();
  const { layout, description } = $derived(stored.model);
  const { scores, verdict } = $derived(stored.report);
</script>

<div class="row">
  <h3>{modelLabel(stored)}</h3>
  {#if stored.byWeights}<span class="badge">Calibrated with weights</span>{/if}
  <VerdictBadge grade={verdict.grade} />
  {#if stored.simulated}<span class="badge warn">Simulated data</span>{/if}
</div>
<dl class="facts">
  <dt>Model</dt>
  <dd>{description}</dd>
  <dt>Calibrated</dt>
  <dd>{dateAndTime(stored.calibratedAt ?? stored.createdAt)}</dd>
  <dt>Needs</dt>
  <dd>{layout.channels.map(({ name }) => name).join(', ')} at {quantity(layout.rateHz, 'Hz')}</dd>
  <dt>Left-out error</dt>
  <dd>{force(scores.rmsErrorN)} RMS, R² {quantity(scores.r2, '', 2)}</dd>
</dl>
