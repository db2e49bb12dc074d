<script lang="ts">
  import { onMount } from 'svelte';
  import {
    DIAGNOSTIC_TITLES,
    type DiagnosticName,
    type Finding,
  } from '../../../workflow/platform/diagnostics/findings';
  import { backendFor } from '../../../workflow/platform/jobs/backend-choice';
  import { trainingWorker } from '../../../workflow/platform/jobs/training-worker';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import Progress from '../../components/Progress.svelte';
  import Computer from './Computer.svelte';
  import Findings from './Findings.svelte';

  const job = new Job();
  let found = $state.raw<Partial<Record<DiagnosticName, Finding[]>>>({});
  let running = $state<DiagnosticName>('step');

  onMount(() => job.cancel);

  function run(...names: DiagnosticName[]): void {
    void job.run(async (signal, onProgress) => {
      await trainingWorker.run((api) => api.warmUp(), signal);
      for (const [index, name] of names.entries()) {
        running = name;
        onProgress(index / names.length);
        const findings = await trainingWorker.run(
          (api) => api.diagnose(name, backendFor(name === 'live' ? 'live' : 'training')),
          signal,
        );
        found = { ...found, [name]: findings };
      }
    });
  }
</script>

<Page title="Diagnostics" simulated={Object.keys(found).length > 0}>
  <div class="with-aside">
    <div class="stack">
      <fieldset class="row" disabled={job.busy} aria-label="Measurements">
        <button class="primary" onclick={() => run('step', 'calibration', 'live')}>
          Measure this computer
        </button>
        <button onclick={() => run('calibration', 'scaling')}>Time a long calibration</button>
        <button onclick={() => run('agreement')}>Check WebGPU</button>
      </fieldset>
      <p class="muted">
        Each takes about a minute, runs on a made-up signal and stores nothing. The figures show speed and
        arithmetic, and are no evidence of accuracy.
      </p>
      {#if job.busy}
        <Progress label={DIAGNOSTIC_TITLES[running]} share={job.share} oncancel={job.cancel} />
      {:else if job.error}
        <Notice tone="bad">{job.error}</Notice>
      {/if}
      {#each Object.entries(found) as [name, findings] (name)}
        <Findings title={DIAGNOSTIC_TITLES[name as DiagnosticName]} {findings} />
      {/each}
    </div>
    <Computer />
  </div>
</Page>
