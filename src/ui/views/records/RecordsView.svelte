<script lang="ts">
  import Page from '../../components/Page.svelte';
  import BackupForm from '../../records/BackupForm.svelte';
  import BackupState from '../../records/BackupState.svelte';
  import Conflicts from './Conflicts.svelte';
  import Deleted from './Deleted.svelte';
  import ErasedElsewhere from './ErasedElsewhere.svelte';
  import FolderBackup from './FolderBackup.svelte';
  import Installation from './Installation.svelte';
  import Pin from './Pin.svelte';
  import Restore from './Restore.svelte';
  import Space from './Space.svelte';
</script>

<Page title="Records" subtitle="Kept in this browser, on this computer only">
  <ErasedElsewhere />
  <Conflicts />
  <div class="columns">
    <div class="stack">
      <section class="card stack">
        <h2>Back up</h2>
        <p><BackupState /></p>
        <BackupForm />
      </section>
      <FolderBackup />
      <Installation />
    </div>
    <div class="stack"><Restore /><Deleted /></div>
    <div class="stack"><Space /><Pin /></div>
  </div>
</Page>
