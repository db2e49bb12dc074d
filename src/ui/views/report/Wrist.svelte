<script lang="ts">
  import { wristAngleText } from '../../../workflow/activities/wrist/protocol';
  import type { StoredWristModel } from '../../../workflow/activities/wrist/wrist';
  import { wristLoad } from '../../format/force';
  import { quantity } from '../../format/format';

  const { model, report, guided }: StoredWristModel = $props();
  const { rmsErrorDeg, loadAccuracy } = $derived(report.evaluations[model.preset]);
  const degrees = (value: number, decimals = 0): string => `${quantity(value, '', decimals)}°`;
  // A recording's angles keep their own zero.
  const angle = (valueDeg: number): string => (guided ? wristAngleText(valueDeg) : degrees(valueDeg));
</script>

<section class="whole">
  <h3>{guided ? 'Wrist' : 'Joint'} angle model</h3>
  <dl class="facts">
    <dt>Calibrated</dt>
    <dd>
      From {angle(model.rangeDeg[0])} to {angle(model.rangeDeg[1])}, under {report.loadsN
        .map(wristLoad)
        .join(', ')}
    </dd>
    <dt>Error on left-out data</dt>
    <dd>
      {degrees(rmsErrorDeg, 1)} RMS{report.withinTrial
        ? ', which flatters: some poses were recorded only once'
        : ''}
    </dd>
    <dt>95% interval</dt>
    <dd>Held {quantity(100 * report.coverage, '%')} of the angles</dd>
    {#if report.loadsN.length > 1}
      <dt>Load named rightly</dt>
      <dd>{quantity(100 * loadAccuracy, '%')} of the time</dd>
    {/if}
  </dl>
</section>
