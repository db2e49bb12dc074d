<script lang="ts">
  import { askForPersistence } from '../../../storage/disk/space';
  import { backupsAmong, isList, needsPassphrase } from '../../../storage/restore/chosen';
  import { testBackup, type Rehearsal } from '../../../storage/restore/rehearse';
  import { restore, type Restored } from '../../../storage/restore/restore';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import { counted } from '../../format/format';
  import RestoreOutcome from './RestoreOutcome.svelte';
  import TestOutcome from './TestOutcome.svelte';

  const job = new Job();
  let chosen = $state.raw<{ files: File[]; encrypted: boolean }>();
  let passphrase = $state('');
  let testing = $state(false);
  /** It has neither where the work was cancelled or refused. */
  let ended = $state.raw<{ restored?: Restored; tested?: Rehearsal }>();

  async function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    const given = [...(input.files ?? [])];
    for (const other of input.form?.querySelectorAll<HTMLInputElement>('[type=file]') ?? [])
      if (other !== input) other.value = '';
    chosen = ended = undefined;
    passphrase = '';
    chosen = await job.run(async () => {
      const files = input.webkitdirectory ? backupsAmong(given) : given;
      return files.length > 0 ? { files, encrypted: await needsPassphrase(files) } : undefined;
    });
  }

  async function run(asTest: boolean, bringBack?: string[]): Promise<void> {
    const files = chosen?.files;
    if (!files || job.busy) return;
    const release = app.installation.holdUpdates();
    testing = asTest;
    ended = undefined;
    const result = await job.run(async (signal, onProgress) => {
      const options = { passphrase, signal, onProgress, bringBack };
      return asTest
        ? { tested: await testBackup(files, options) }
        : { restored: await restore(files, options) };
    });
    release();
    ended = result ?? {};
    if (result?.restored) void askForPersistence();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void run(event.submitter?.getAttribute('name') === 'test');
  }
</script>

<form class="card stack" onsubmit={submit}>
  <h2>Restore</h2>
  <p class="muted">
    Adds what this computer lacks, and takes changes made on another. Where both changed the same thing, you
    choose.
  </p>
  <label>Backup file <input type="file" multiple disabled={job.busy && !!chosen} onchange={choose} /></label>
  <label>
    Or a folder of backups <input
      type="file"
      webkitdirectory
      disabled={job.busy && !!chosen}
      onchange={choose}
    />
  </label>
  {#if chosen}
    {const count = $derived(chosen.files.filter((file) => !isList(file)).length)}
    {#if chosen.encrypted}
      <label>
        {count > 1 ? 'The files’' : 'The file’s'} passphrase
        <input type="password" autocomplete="off" required bind:value={passphrase} />
      </label>
    {/if}
    <div class="row">
      <button aria-disabled={job.busy}>{count > 1 ? `Restore ${counted(count, 'file')}` : 'Restore'}</button>
      <button name="test" class="quiet" aria-disabled={job.busy}>Test this backup</button>
    </div>
    {#if job.busy}
      <Progress
        label={testing || job.share <= 0.5 ? 'Checking' : 'Restoring'}
        share={job.share}
        oncancel={job.cancel}
      />
    {/if}
  {/if}
  {#if job.error}
    <Notice tone="bad">{job.error} {ended ? 'Nothing was changed.' : ''}</Notice>
  {:else if ended?.restored}
    <RestoreOutcome outcome={ended.restored} onbringback={(ids) => run(false, ids)} />
  {:else if ended?.tested}
    <TestOutcome rehearsal={ended.tested} />
  {:else if ended}
    <Notice>Cancelled. Nothing was changed.</Notice>
  {/if}
</form>
