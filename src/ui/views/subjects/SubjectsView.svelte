<script lang="ts">
  import { allSubjects } from '../../../storage/subjects';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Page from '../../components/Page.svelte';
  import BrowserSupport from '../../devices/BrowserSupport.svelte';
  import OutcomesCsvButton from '../../outcomes/OutcomesCsvButton.svelte';
  import { href } from '../../router.svelte';
  import AddSubject from './AddSubject.svelte';
  import BackupReminder from './BackupReminder.svelte';
  import ConflictReminder from './ConflictReminder.svelte';
  import ErasureReminder from './ErasureReminder.svelte';
  import StorageRisk from './StorageRisk.svelte';
  import SubjectList from './SubjectList.svelte';
  import Welcome from './Welcome.svelte';
</script>

<Page title="Subjects">
  <LiveQuery load={allSubjects}>
    {#snippet children(subjects)}
      <StorageRisk hasSubjects={subjects.length > 0} />
      {#if subjects.length > 0}<BackupReminder /><ConflictReminder /><ErasureReminder />{/if}
      <div class="with-aside">
        {#if subjects.length === 0}<div class="stack"><Welcome /><BrowserSupport /></div>{:else}<SubjectList
            {subjects}
          />{/if}
        <div class="stack">
          <AddSubject />
          {#if subjects.length > 0}
            <div class="row">
              <OutcomesCsvButton />
              <a class="button quiet push" href={href('demo')}>See it work</a>
            </div>
          {/if}
        </div>
      </div>
      <p class="muted small">
        Sinew is not a certified medical device, and none of its device drivers has been tried on real
        hardware. Records stay in this browser, on this computer.
        <a href="licences.txt" target="_blank">Licences</a>
      </p>
    {/snippet}
  </LiveQuery>
</Page>
