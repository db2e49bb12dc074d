<script lang="ts">
  import { liveFatigue } from '../../../workflow/activities/fatigue/live-fatigue';
  import { station } from '../../../workflow/station/station.svelte';
  import FatiguePanel from './FatiguePanel.svelte';

  const muscles = $derived(liveFatigue()?.muscles);
  let visible = $state(false);

  // Charts in a closed section are not worth redrawing.
  function watchVisibility(element: HTMLElement): () => void {
    const observer = new IntersectionObserver(
      (entries) => (visible = entries[entries.length - 1].isIntersecting),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }

  let shown = $state.raw<typeof muscles>();
  $effect(() => {
    if (visible || !muscles) shown = muscles;
  });
</script>

<div class="stack" {@attach watchVisibility}>
  {#if station.state.obstacle}
    <p class="muted">Fatigue is not being measured. {station.state.obstacle}</p>
  {:else if shown}
    <FatiguePanel muscles={shown} />
  {:else}
    <p class="muted">Listening to the muscles…</p>
  {/if}
</div>
