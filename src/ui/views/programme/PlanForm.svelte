<script lang="ts">
  import { startProgramme, type ProgrammeSetup } from '../../../workflow/programme/programme';
  import type { Opening } from '../../../workflow/programme/runs';
  import { planObstacle } from '../../../workflow/programme/stage';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import { protocolSummary } from '../../prompts/protocol-summary';
  import Trouble from '../../prompts/Trouble.svelte';
  import { href } from '../../router.svelte';
  import SubjectSettings from '../../visit/SubjectSettings.svelte';
  import TargetInputs from '../exercise/TargetInputs.svelte';

  const { setup }: { setup: ProgrammeSetup } = $props();
  const { overview, protocol, facts, proposed } = $derived(setup);
  const { visit } = $derived(overview);
  const OPENINGS: Record<Opening, string> = {
    calibrate: 'A calibration',
    check: 'A check of the last model',
    none: 'The exercises',
  };
  const job = new Job();
  let chosen = $state<Opening>();
  // svelte-ignore state_referenced_locally
  const exercises = $state(structuredClone(setup.proposed.exercises));

  const plan = $derived({ opening: chosen ?? proposed.opening, exercises });
  const obstacle = $derived(planObstacle(plan, facts) ?? app.station.state.placementObstacle);
  const add = (): number => exercises.push({ ...(exercises.at(-1) ?? proposed.exercises[0]) });
</script>

<div class="with-aside">
  <section class="card stack" aria-label="Plan" oninput={() => (job.reason = undefined)}>
    <h2>What the subject will do alone</h2>
    <label class="inline">
      Begin with
      <select bind:value={() => plan.opening, (opening) => (chosen = opening)}>
        {#each Object.entries(OPENINGS) as [opening, name] (opening)}<option value={opening}>
            {name}
          </option>{/each}
      </select>
    </label>
    {#if plan.opening !== 'none'}
      <p class="muted small">
        {plan.opening === 'check' ? 'If the check fails, a calibration follows' : 'Protocol'}: {protocol.name},
        {protocolSummary(protocol)}.
        <a href={href('calibrate', { visitId: visit.id })}>Change the protocol</a>
      </p>
    {/if}
    {#each exercises as exercise, index (exercise)}
      <div class="exercise" role="group" aria-label="Exercise {index + 1}">
        <TargetInputs bind:draft={exercises[index]} />
        <button
          class="quiet"
          aria-label="Remove exercise {index + 1}"
          onclick={() => exercises.splice(index, 1)}
        >
          ✕
        </button>
      </div>
    {/each}
    <Trouble tone="warn" cause={obstacle} devicesOf={facts.pastPainLimit ? undefined : visit.id} />
    <Trouble cause={job.reason} />
    <div class="row">
      <button
        class="primary"
        disabled={job.busy || !!obstacle}
        onclick={() => job.run(() => startProgramme(app, visit, $state.snapshot(plan)))}
      >
        Lock and start
      </button>
      <button class="quiet" onclick={add}>Add an exercise</button>
    </div>
  </section>
  <section class="card stack" aria-label="For this subject"><SubjectSettings {overview} /></section>
</div>

<style>
  .exercise {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    padding-top: 0.8rem;
    border-top: 1px solid var(--line);
  }
  .primary {
    padding: 0.55em 1.4em;
    font-size: 1.08rem;
  }
</style>
