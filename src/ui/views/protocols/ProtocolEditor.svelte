<script lang="ts">
  import type { Protocol } from '../../../workflow/visit/protocols/protocol';
  import { saveProtocol } from '../../../workflow/visit/protocols/protocol-store';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { inNewtons, inUnit } from '../../format/force';
  import EffortTable from './EffortTable.svelte';

  const { protocol, onclose }: { protocol: Protocol; onclose: () => void } = $props();
  const job = new Job();
  // svelte-ignore state_referenced_locally
  const draft = $state({ ...protocol, angles: protocol.anglesDeg.join(', ') });

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { angles, ceilingN, ...fields } = $state.snapshot(draft);
    const anglesDeg = (angles.match(/[^\s,;°]+/g) ?? []).map(Number);
    // An emptied number field holds null.
    if (await job.run(() => saveProtocol({ ...fields, anglesDeg, ceilingN: ceilingN ?? undefined })))
      onclose();
  }
</script>

<form class="card stack" aria-label="Protocol editor" onsubmit={save}>
  <div class="fields">
    <label>Name <input bind:value={draft.name} maxlength="60" {@attach (input) => input.focus()} /></label>
    <label>
      Reference effort
      <select bind:value={draft.reference}>
        <option value="maximal">As hard as possible</option>
        <option value="submaximal">Firm but comfortable</option>
      </select>
    </label>
    <label>
      Force ceiling ({app.forceUnit.current})
      <input
        type="number"
        step="any"
        placeholder="None"
        bind:value={
          () => draft.ceilingN && Number(inUnit(draft.ceilingN).toPrecision(10)),
          (typed) => (draft.ceilingN = typed && inNewtons(typed))
        }
      />
    </label>
    <label>Joint angles (°) <input placeholder="The visit’s own" bind:value={draft.angles} /></label>
  </div>
  <p class="muted small">
    With a ceiling, no prompt asks for more, a subject who passes it is told to ease off, and nothing is
    labelled %MVC. With angles, such as 45, 90, the steps repeat at each.
  </p>
  <EffortTable bind:efforts={draft.efforts} />
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  <div class="row">
    <button type="button" class="push" onclick={onclose}>Cancel</button>
    <button class="primary">Save protocol</button>
  </div>
</form>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr));
    gap: 0.8rem;
  }
  .fields :is(input, select) {
    height: 2.4rem;
  }
</style>
