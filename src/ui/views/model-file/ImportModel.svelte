<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import { isOfOtherLimb, isOfSubject } from '../../../storage/models/limb';
  import { readModelFile, type ModelFile } from '../../../storage/archive/model-archive';
  import { importModel } from '../../../storage/models/model-file';
  import { modelLabel, serves } from '../../../storage/models/tasks';
  import type { Subject, Visit } from '../../../storage/records';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { go } from '../../router.svelte';
  import ModelFacts from './ModelFacts.svelte';

  const { visit, subject }: { visit: Visit; subject: Subject } = $props();
  const job = new Job();
  let content = $state.raw<ModelFile>();
  let sameSubject = $state(false);

  async function choose(file: File | undefined): Promise<void> {
    content = undefined;
    sameSubject = false;
    if (file) content = await job.run(() => readModelFile(file));
  }

  async function use(chosen: ModelFile): Promise<void> {
    if (await job.run(() => importModel(visit.id, chosen, { sameSubject })))
      go('visit', { visitId: visit.id });
  }
</script>

<section class="card stack">
  <h2>Import</h2>
  <label>
    Model file <input type="file" onchange={({ currentTarget }) => choose(currentTarget.files?.[0])} />
  </label>
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  {#if content}
    {const chosen = $derived(content)}
    <ModelFacts stored={chosen} />
    {const otherLimb = $derived(isOfOtherLimb({ ...chosen, sameSubject }, visit, subject))}
    {#if otherLimb}
      <Notice tone="warn">
        This model is of {chosen.subjectCode}’s {chosen.side} side, and this visit is of {subject.code}’s
        {visit.side} side. A model holds only for the limb that it was calibrated on.
      </Notice>
    {/if}
    {#if chosen.side === visit.side && !isOfSubject(chosen, subject)}
      <label class="inline typed">
        <input type="checkbox" bind:checked={sameSubject} />
        {chosen.subjectCode} and {subject.code} are the same person
      </label>
    {/if}
    {#if !serves(chosen, visit.task)}
      <Notice>
        It estimates only {modelLabel(chosen)}, and this visit’s task is {taskLabel(visit.task)}.
      </Notice>
    {/if}
    <p class="muted">
      Its figures belong to the electrode placement of that day. Compare it with a force sensor before relying
      on it.
    </p>
    <button class="primary" disabled={job.busy || otherLimb} onclick={() => use(chosen)}>
      Use it in this visit
    </button>
  {/if}
</section>
