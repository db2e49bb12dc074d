<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Subject } from '../../../storage/records';
  import type { TaskSummary } from '../../../workflow/summaries/review/summaries';
  import { app } from '../../app';
  import InfluenceAcrossVisits from '../../charts/InfluenceAcrossVisits.svelte';
  import { inUnit } from '../../format/force';
  import SummaryTable from './SummaryTable.svelte';
  import Trend from './Trend.svelte';

  const { subject, summaries }: { subject: Subject; summaries: TaskSummary[] } = $props();

  // Simulated visits are a task of their own, so that they never share a line with real ones.
  const nameOf = ({ task, simulated }: TaskSummary): string =>
    taskLabel(task) + (simulated ? ' (simulated)' : '');
  const tasks = $derived([...new Set(summaries.map(nameOf).reverse())]);
  let task = $derived(tasks[0]);
  const shown = $derived(summaries.filter((summary) => nameOf(summary) === task));

  const fatigue = $derived(shown.toReversed().flatMap(({ measured }) => measured.fatigue));
  const muscles = $derived([...new Set(fatigue.map(({ name }) => name))]);
  let muscle = $derived(fatigue.find(({ shift }) => shift)?.name ?? muscles[0]);
  const mixedDevices = $derived(new Set(shown.map(({ emgDevice }) => emgDevice).filter(Boolean)).size > 1);
</script>

<div class="row">
  <label class="inline">
    Task
    <select bind:value={task}>
      {#each tasks as name (name)}<option>{name}</option>{/each}
    </select>
  </label>
  {#if shown[0].simulated}<span class="badge warn">Simulated data</span>{/if}
</div>
<div class="cards">
  <Trend
    title="Steadiness"
    source="Measured"
    axis="Variation of force (%)"
    summaries={shown}
    valueOf={({ measured: { steadiness } }) => steadiness && { y: steadiness.cvPercent }}
    none="This needs a prompted hold with a force sensor."
  >
    Lower is steadier. Compare visits that held a similar force.
  </Trend>
  <Trend
    title="Peak without a sensor"
    source="Estimated"
    axis="Estimated force ({app.forceUnit.current})"
    summaries={shown}
    valueOf={({ estimated: peak }) =>
      peak && {
        y: inUnit(peak.forceN),
        range: [inUnit(peak.lowerN), inUnit(peak.upperN)],
        kind: peak.byWeights ? 'calibrated with weights' : undefined,
        hollow: peak.beyondCalibration,
      }}
    none="This needs a usable model, and work recorded with no force sensor."
  >
    From EMG alone, with the 95% interval. It is not a test of strength. A hollow point lay outside the
    calibration.
  </Trend>
  <Trend
    title="Fatigue"
    source="Measured"
    axis="Median frequency shift (%)"
    summaries={shown}
    valueOf={({ measured }) => {
      const shift = measured.fatigue.find(({ name }) => name === muscle)?.shift;
      return (
        shift && {
          y: shift.percent,
          range: [shift.percent - shift.marginPercent, shift.percent + shift.marginPercent],
        }
      );
    }}
    none={fatigue.find(({ name }) => name === muscle)?.reason ?? 'This needs EMG.'}
  >
    {#snippet control()}
      <select hidden={muscles.length === 0} class="small push" aria-label="Muscle" bind:value={muscle}>
        {#each muscles as name (name)}<option>{name}</option>{/each}
      </select>
    {/snippet}
    From the start of the task to its end, with the 95% margin. A fall suggests fatigue.
    {#if mixedDevices}These visits used different devices or files, so they may not be comparable.{/if}
  </Trend>
</div>
<InfluenceAcrossVisits subjectId={subject.id} />
<SummaryTable summaries={shown} {muscle} />

<style>
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr));
    gap: 0.8rem;
  }
  select.small {
    max-width: 10rem;
    padding-block: 0;
  }
</style>
