<script lang="ts">
  import type { BackendPreference } from '../../../compute/choice';
  import { backendPreference, preferBackend } from '../../../workflow/platform/jobs/backend-preference';
  import { trainingWorker } from '../../../workflow/platform/jobs/training-worker';
  import Choice from '../../components/Choice.svelte';
  import Loaded from '../../components/Loaded.svelte';

  const GPU = { hardware: 'A real GPU', software: 'Software only, which is slow', none: 'Not available' };
  const EFFECT: Record<BackendPreference, string> = {
    auto: 'With a real GPU, training and live use are each timed on both at the first calibration, and go to the faster from then on. Otherwise it runs on WASM.',
    wasm: 'Everything runs on the processor.',
    webgpu: 'Jobs run on WebGPU, even on a software adapter. If it is missing or lost, they go on with WASM.',
  };
  let preference = $state(backendPreference());
  const offered = (name: string): string => (name in navigator ? 'Available' : 'Not available');
</script>

<section class="card stack">
  <h2>This computer</h2>
  <dl class="facts">
    <dt>Cores</dt>
    <dd>{navigator.hardwareConcurrency}</dd>
    <dt>WebGPU</dt>
    <dd>
      <Loaded promise={trainingWorker.run((api) => api.gpuKind())}>
        {#snippet children(kind)}{GPU[kind]}{/snippet}
      </Loaded>
    </dd>
    <dt>Web Serial</dt>
    <dd>{offered('serial')}</dd>
    <dt>Web Bluetooth</dt>
    <dd>{offered('bluetooth')}</dd>
  </dl>
  <Choice
    legend="Use"
    options={[
      ['auto', 'Automatic'],
      ['wasm', 'WASM'],
      ['webgpu', 'WebGPU'],
    ]}
    bind:value={() => preference, (chosen) => preferBackend((preference = chosen))}
  />
  <p class="muted small">{EFFECT[preference]}</p>
</section>
