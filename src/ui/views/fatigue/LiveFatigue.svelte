<script lang="ts">
  import { app } from '../../app';
  import FatiguePanel from './FatiguePanel.svelte';

  const muscles = $derived(app.fatigue.current?.muscles);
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
  {#if app.station.state.obstacle}
    <p class="muted">Fatigue is not being measured. {app.station.state.obstacle.message}</p>
  {:else if shown}
    <FatiguePanel muscles={shown} />
  {:else}
    <p class="muted">Listening to the muscles…</p>
  {/if}
</div>
