<script lang="ts">
  import type { Subject } from '../../storage/records';
  import { Job } from '../components/job.svelte';
  import Notice from '../components/Notice.svelte';
  import Progress from '../components/Progress.svelte';
  import { PassphraseEntry } from './passphrase.svelte';
  import PassphraseInputs from './PassphraseInputs.svelte';
  import { saveBackup, type SavedBackup } from './save-backup';

  /** Without a subject it backs up everything. */
  const { subject }: { subject?: Subject } = $props();
  const job = new Job();
  const entry = new PassphraseEntry();
  let saved = $state.raw<SavedBackup>();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (job.busy) return;
    saved = undefined;
    saved = await job.run((signal, onProgress) =>
      saveBackup(subject, { passphrase: entry.read(), signal, onProgress }),
    );
    if (saved) entry.clear();
  }

  function missing(): void {
    saved = undefined;
    job.error =
      'Then there is no backup yet; allow downloads for this site, check the free space, and back up again.';
  }
</script>

<form class="stack" onsubmit={submit}>
  <PassphraseInputs {entry} />
  <button class="primary" aria-disabled={job.busy}>Back up {subject ? 'this subject' : 'everything'}</button>
  {#if job.busy}<Progress label="Backing up" share={job.share} oncancel={job.cancel} />{/if}
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  {#if saved?.confirm}
    <Notice tone="warn">
      <div class="stack">
        <span class="typed">
          Sinew cannot see whether a download has finished. Is {saved.name} among your downloads?
        </span>
        <div class="row">
          <button type="button" onclick={() => (saved = saved?.confirm?.())}>Yes, it is saved</button>
          <button type="button" class="quiet" onclick={missing}>No, it is not</button>
        </div>
      </div>
    </Notice>
  {:else if saved}
    <Notice tone="good">
      <span class="typed">Wrote {saved.name}. Keep a copy away from this computer.</span>
    </Notice>
  {/if}
</form>
