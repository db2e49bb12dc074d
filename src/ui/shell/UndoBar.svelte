<script lang="ts">
  import { app } from '../app';
  import { Job } from '../components/job.svelte';

  const job = new Job();

  function dismiss(): void {
    app.lastChange = job.reason = undefined;
  }
</script>

{#if app.lastChange}
  {const { text, undo } = $derived(app.lastChange)}
  <div class="card row no-print" role="status">
    {job.error ?? text}
    <!-- The button that had the focus went with the record. -->
    <button {@attach (button) => button.focus()} onclick={() => job.run(() => undo().then(dismiss))}>
      Undo
    </button>
    <button class="quiet" onclick={dismiss}>Dismiss</button>
  </div>
{/if}

<style>
  div {
    position: fixed;
    bottom: 1rem;
    left: 1.5rem;
    padding: 0.6rem 1rem;
    box-shadow: 0 0.3rem 1.2rem #0004;
  }
</style>
