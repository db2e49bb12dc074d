<script lang="ts" module>
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import type { PredictorOptions } from '../../../models/inference/predictor';

  export type Options = Pick<PredictorOptions, 'level' | 'interval'> & { horizonMs: number };
</script>

<script lang="ts">
  import { LEVELS } from '../../../models/estimate';
  import Choice from '../../components/Choice.svelte';
  import { quantity } from '../../format/format';
  import UnitChoice from '../../outcomes/UnitChoice.svelte';

  let { stored, options = $bindable() }: { stored: VisitModel; options: Options } = $props();
  const held = $derived(stored.report.horizons[0]?.coverage.find(({ level }) => level === options.level));
  const withCoverage = (name: string, share = NaN): string => `${name}, held ${quantity(100 * share, '%')}`;
</script>

<div class="row">
  <Choice
    legend="Interval"
    options={LEVELS.map((level) => [level, `${100 * level}%`])}
    bind:value={options.level}
  />
  <Choice
    legend="Forecast"
    options={stored.model.horizonsMs.map((ms) => [ms, ms === 0 ? 'Off' : `${ms} ms`])}
    bind:value={options.horizonMs}
  />
  <UnitChoice />
  {#if stored.model.modelId === 'informer'}
    <Choice
      legend="Kind of interval"
      options={[
        ['conformal', withCoverage('Conformal', held?.conformal)],
        ['gaussian', withCoverage('Gaussian', held?.gaussian)],
      ]}
      bind:value={options.interval}
    />
  {/if}
</div>

<style>
  .row {
    column-gap: 1.6rem;
  }
</style>
