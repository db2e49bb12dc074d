<script lang="ts">
  import {
    backupsAmong,
    needsPassphrase,
    restoreFiles,
    type RestoredFiles,
  } from '../../../storage/backup/restore-files';
  import { askForPersistence } from '../../../storage/disk/space';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import { counted } from '../../format/format';
  import RestoreOutcome from './RestoreOutcome.svelte';

  const job = new Job();
  let chosen = $state.raw<{ files: File[]; encrypted: boolean }>();
  let passphrase = $state('');
  let outcome = $state.raw<RestoredFiles>();

  async function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    const given = [...(input.files ?? [])];
    for (const other of input.form?.querySelectorAll<HTMLInputElement>('[type=file]') ?? [])
      if (other !== input) other.value = '';
    chosen = undefined;
    outcome = undefined;
    passphrase = '';
    chosen = await job.run(async () => {
      const files = input.webkitdirectory ? backupsAmong(given) : given;
      return files.length > 0 ? { files, encrypted: await needsPassphrase(files) } : undefined;
    });
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const files = chosen?.files;
    if (!files || job.busy) return;
    const release = app.installation.holdUpdates();
    outcome = undefined;
    outcome = await job.run((signal, onProgress) => restoreFiles(files, { passphrase, signal, onProgress }));
    release();
    if (outcome) void askForPersistence();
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
    {@const count = chosen.files.length}
    {#if chosen.encrypted}
      <label>
        {count > 1 ? 'The files’' : 'The file’s'} passphrase
        <input type="password" autocomplete="off" required bind:value={passphrase} />
      </label>
    {/if}
    <button aria-disabled={job.busy}>{count > 1 ? `Restore ${counted(count, 'file')}` : 'Restore'}</button>
    {#if job.busy}
      <Progress
        label={count === 1 && job.share <= 0.5 ? 'Checking' : 'Restoring'}
        share={job.share}
        oncancel={job.cancel}
      />
    {/if}
  {/if}
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  {#if outcome}<RestoreOutcome {outcome} />{/if}
</form>
