<script lang="ts">
  import { isLeg, musclesFor } from '../../../../recording/body';
  import type { Task } from '../../../../recording/types';
  import type { Visit } from '../../../../storage/records';
  import SiteDrawing from './SiteDrawing.svelte';
  import { SITES } from './sites';

  const { task, side, open }: { task: Task; side: Visit['side']; open: boolean } = $props();
</script>

<details class="card" {open}>
  <summary>Where the electrodes go</summary>
  <div class="stack">
    <p>
      Clean and dry the skin. Put each pair (●●) along the muscle’s fibres, 20 mm apart, and the reference (■)
      on the {isLeg(task.region) ? 'ankle' : 'wrist'}. Tape the cables down, and use the same places at every
      visit.
    </p>
    <div class="sites">
      {#each musclesFor(task) as muscle (muscle)}
        {const { figure, view, where } = $derived(SITES[muscle])}
        <figure>
          <SiteDrawing {muscle} {side} />
          <figcaption class="small">
            <strong>{muscle}</strong><br /><span class="muted">The {side} {figure}’s {view}</span><br
            />{where}
          </figcaption>
        </figure>
      {/each}
    </div>
    <p class="muted small">
      With a wired module, run the laptop on its battery or use a medical-grade USB isolator.
      {#if !task.region}For other muscles, choose the body region on the visit’s page.{/if}
    </p>
  </div>
</details>

<style>
  details {
    padding-block: 0.6rem;
  }
  .stack {
    padding-block: 0.5rem;
  }
  .sites {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr));
    gap: 0.8rem;
  }
  figure {
    margin: 0;
  }
</style>
