<script lang="ts">
  import { testBackup, type Rehearsal } from '../../../storage/restore/rehearse';
  import { app } from '../../app';
  import Dialog from '../../components/Dialog.svelte';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import { PassphraseEntry } from '../../records/passphrase.svelte';
  import PassphraseInputs from '../../records/PassphraseInputs.svelte';
  import { isWhole } from './backup-wording';
  import FolderHealth from './FolderHealth.svelte';
  import TestOutcome from './TestOutcome.svelte';

  const { folderBackup } = app;
  const job = new Job();
  const entry = new PassphraseEntry();
  const { folder, share, needsPermission, problem } = $derived(folderBackup);
  let choosing = $state(false);
  let tested = $state.raw<Rehearsal>();

  async function test(): Promise<void> {
    if (!folder || job.busy) return;
    tested = undefined;
    tested = await job.run((signal, onProgress) => testBackup(folder, { signal, onProgress }));
    // This repairs what the test has found.
    if (tested) folderBackup.recheck();
  }

  function ask(): void {
    entry.encrypt = !!folder?.secret;
    tested = undefined;
    choosing = true;
  }

  $effect(() => {
    if (!choosing) entry.clear();
  });
</script>

<section class="card stack" aria-label="Automatic backups">
  <div class="row">
    <h2>Automatic backups</h2>
    {#if folder && (needsPermission || problem)}
      <span class="badge warn">Not working</span>
    {:else}
      <span class={['badge', { good: folder }]}>{folder ? '✓ On' : 'Off'}</span>
    {/if}
  </div>
  {#if !folderBackup.possible}
    <p class="muted">
      This browser cannot write to a folder; Chrome and Edge on a computer can. Back up by hand. The subject
      list reminds you.
    </p>
  {:else}
    {#if folder}
      <p class="typed">
        {`Each visit goes to ${folder.handle.name}/${folder.subfolder} when you leave it, ${folder.secret ? 'encrypted' : 'not encrypted'}.`}
      </p>
      <FolderHealth />
    {:else}
      <p>
        Choose a folder on a USB stick or a shared drive, and each visit is backed up there when you leave it.
      </p>
    {/if}
    {#if share !== undefined}<Progress label="Updating and checking the folder" {share} />{/if}
    {#if job.busy}<Progress label="Testing" share={job.share} oncancel={job.cancel} />{/if}
    {#if folder && tested}
      <TestOutcome rehearsal={tested} />
      {#if !isWhole(tested)}<p class="muted">
          After a test, Sinew repairs what it can. Test again to see.
        </p>{/if}
    {/if}
    {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
    <div class="row">
      {#if folder}<button aria-disabled={job.busy} onclick={test}>Test this backup</button>{/if}
      <button onclick={ask}>{folder ? 'Change' : 'Set up'} automatic backups</button>
      {#if folder}<button class="quiet" onclick={() => job.run(() => folderBackup.stop())}>
          Turn off
        </button>{/if}
    </div>
  {/if}
  <Dialog
    bind:open={choosing}
    title="Back up to a folder"
    action="Choose the folder"
    onconfirm={() => folderBackup.choose(entry.read())}
  >
    <PassphraseInputs {entry} />
    {#if entry.encrypt}<p class="muted small">
        This browser keeps the passphrase, so that it need not ask again.
      </p>{/if}
  </Dialog>
</section>
