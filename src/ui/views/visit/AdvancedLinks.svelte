<script lang="ts">
  import type { VisitAction } from '../../../workflow/visit/actions';
  import { app } from '../../app';
  import { href } from '../../router.svelte';

  const { visitId, everyday }: { visitId: string; everyday: VisitAction[] } = $props();
  const LINKS = {
    influence: 'Muscle influence',
    fatigue: 'Fatigue',
    compare: 'Compare models',
    wrist: 'Joint angle',
    assisted: 'Assisted lift',
    controller: 'Controller output',
    'model-file': 'Model file',
    estimate: 'Files with EMG only',
    weights: 'Known weights',
    activation: 'Activation feedback',
    // Its page also sets the protocol, with its force ceiling.
    calibrate: 'Calibration',
  };
  const links = $derived(
    Object.entries(LINKS).filter(([view]) => !everyday.some((action) => action === view)),
  );
</script>

<details class="card" bind:open={app.showsAdvanced}>
  <summary>Advanced</summary>
  <ul>
    {#each links as [view, text] (view)}<li>
        <a href={href(view, { visitId })}>{text}</a>
      </li>{/each}
  </ul>
</details>

<style>
  ul {
    display: grid;
    gap: 0.3rem;
    margin: 0.6rem 0 0;
    padding: 0;
    list-style: none;
  }
</style>
