<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Job } from './job.svelte';
  import Notice from './Notice.svelte';

  interface Props {
    open: boolean;
    title: string;
    /** The text of the confirming button. */
    action: string;
    cancel?: string;
    danger?: boolean;
    /** The dialog closes when this succeeds, and shows the reason when it fails. */
    onconfirm: () => Promise<unknown>;
    children: Snippet;
  }
  let {
    open = $bindable(),
    title,
    action,
    cancel = 'Cancel',
    danger = false,
    onconfirm,
    children,
  }: Props = $props();
  const job = new Job();
  let dialog = $state<HTMLDialogElement>();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (job.busy) return;
    await job.run(onconfirm);
    if (!job.error) dialog?.close();
  }

  function closed(): void {
    open = false;
    job.reason = undefined;
  }
</script>

{#if open}
  <dialog bind:this={dialog} aria-label={title} onclose={closed} {@attach (element) => element.showModal()}>
    <form class="stack" onsubmit={submit}>
      <h2>{title}</h2>
      {@render children()}
      {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
      <div class="row">
        <button type="button" class="push" onclick={() => dialog?.close()}>{cancel}</button>
        <button class={danger ? 'danger' : 'primary'} aria-disabled={job.busy}>{action}</button>
      </div>
    </form>
  </dialog>
{/if}

<style>
  dialog {
    width: 28rem;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: #0007;
  }
</style>
