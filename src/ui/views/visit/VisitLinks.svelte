<script lang="ts">
  import type { VisitAction } from '../../../workflow/visit/actions';
  import { href } from '../../router.svelte';

  const { visitId, everyday }: { visitId: string; everyday: VisitAction[] } = $props();
  const ACTIONS = {
    programme: ['Programme', 'M4 6l2 2 3-4M4 13l2 2 3-4M13 6h7M13 13h7M5 20h2M13 20h7'],
    live: ['Live force', 'M2 15h4l3-10 5 15 3-8h5'],
    exercise: ['Biofeedback', 'M12 3a9 9 0 1 0 .01 0M12 8a4 4 0 1 0 .01 0'],
    strength: ['Strength test', 'M4 19a9.5 9.5 0 1 1 16 0M12 14l5-6'],
    calibrate: ['Calibration', 'M3 7h18M3 17h18M9 4v6M16 14v6'],
    weights: ['Known weights', 'M7 6v12M17 6v12M3 9v6M21 9v6M7 12h10'],
    activation: ['Activation feedback', 'M3 9h18M8 21V4M16 21v-7'],
    report: ['Report', 'M5 2h10l4 4v16H5ZM9 17v-3M12 17v-7M15 17v-5'],
  };
</script>

<nav aria-label="This visit">
  {#each everyday as view (view)}
    {const [text, icon] = $derived(ACTIONS[view])}
    <a class="card" href={href(view, { visitId })}>
      <svg viewBox="0 0 24 24" aria-hidden="true"><path d={icon} /></svg>{text}
    </a>
  {/each}
</nav>

<style>
  nav {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(7rem, 1fr));
    gap: 0.6rem;
  }
  a {
    display: grid;
    gap: 0.4rem;
    align-content: start;
    justify-items: center;
    padding: 0.9rem 0.3rem 0.7rem;
    color: inherit;
    font-weight: 550;
    text-align: center;
    text-decoration: none;
  }
  a:hover {
    border-color: var(--accent);
  }
  svg {
    width: 2rem;
    fill: none;
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.7;
  }
</style>
