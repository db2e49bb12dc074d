<script lang="ts">
  import type { Visit } from '../../../storage/records';
  import { enterReference } from '../../../workflow/activities/exercise/measured-basis';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { inNewtons } from '../../format/force';
  import { href } from '../../router.svelte';

  const { visit }: { visit: Visit } = $props();
  const job = new Job();
  let typed = $state<number>();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void job.run(() => enterReference(visit, inNewtons(typed ?? NaN)));
  }
</script>

<form class="card stack" onsubmit={submit}>
  <p>
    On measured force, targets are shares of the subject’s strength.
    <a href={href('strength', { visitId: visit.id })}>Test it</a>, or enter a force to use in its place.
  </p>
  <div class="row">
    <label class="inline">
      Reference force ({app.forceUnit.current}) <input type="number" step="any" bind:value={typed} />
    </label>
    <button>Use this force</button>
  </div>
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
</form>
