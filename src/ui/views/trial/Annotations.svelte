<script lang="ts">
  import type { Trial } from '../../../storage/records';
  import { update } from '../../../storage/tables';
  import { addMark, removeMark } from '../../../workflow/visit/trials/marks';
  import type { Span } from '../../../workflow/summaries/review/outline';
  import type { TrialReview } from '../../../workflow/summaries/review/trial-review.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { quantity } from '../../format/format';

  const { trial, review }: { trial: Trial; review: TrialReview } = $props();
  const job = new Job();
  let marking = $state(false);
  let text = $state('');
  let note: HTMLTextAreaElement;

  // What is stored must not replace what is being typed.
  $effect(() => {
    const stored = trial.note;
    if (document.activeElement !== note) note.value = stored;
  });

  const spanText = ({ fromS, toS }: Span): string => `${quantity(fromS, '', 2)} to ${quantity(toS, 's', 2)}`;
  const add = ({ fromS, toS }: Span): Promise<Trial> => addMark(trial.id, { fromS, toS, text: text.trim() });

  function beginMark(): void {
    marking = true;
    text = '';
  }
</script>

<section class="card stack" aria-label="Annotations">
  <label>
    Note
    <textarea
      rows="2"
      spellcheck="false"
      bind:this={note}
      oninput={() => job.run(() => update('trials', trial.id, { note: note.value }))}></textarea>
  </label>
  {#each trial.marks ?? [] as mark, index (index)}
    <div>
      <div class="row small">
        <button class="quiet" onclick={() => review.show(mark)}>Mark {index + 1}: {spanText(mark)}</button>
        <button
          class="quiet push"
          aria-label="Remove mark {index + 1}"
          onclick={() => job.run(() => removeMark(trial.id, mark))}
        >
          Remove
        </button>
      </div>
      <p class="typed">{mark.text}</p>
    </div>
  {/each}
  {#if review.excerpt?.durationS}
    {const span = $derived(review.excerpt)}
    <button onclick={beginMark}>Mark the stretch on show</button>
    <Dialog bind:open={marking} title="Mark {spanText(span)}" action="Add mark" onconfirm={() => add(span)}>
      <label>What happened <input bind:value={text} required spellcheck="false" /></label>
    </Dialog>
  {/if}
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
</section>
