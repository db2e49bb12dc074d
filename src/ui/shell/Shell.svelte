<script lang="ts">
  import { DEMO_SUBJECT_ID } from '../../storage/demo';
  import { isSubjectView } from '../../workflow/platform/access/subject-mode';
  import { app } from '../app';
  import Loaded from '../components/Loaded.svelte';
  import { loadView } from '../router.svelte';
  import FolderProblem from './FolderProblem.svelte';
  import Header from './Header.svelte';
  import Locked from './Locked.svelte';
  import Recovered from './Recovered.svelte';
  import UndoBar from './UndoBar.svelte';
  import UpdateOffer from './UpdateOffer.svelte';

  const { subjectMode } = app;
  const allowed = $derived(subjectMode.allows(app.router.route.name, app.router.route.params.visitId));
  const inDemo = $derived(app.openRecords.subject?.id === DEMO_SUBJECT_ID && !subjectMode.active);

  $effect(() => void (document.documentElement.lang = app.language.shown));
</script>

<Header />
<main>
  {#if inDemo}
    <Loaded promise={import('../views/demo/DemoBar.svelte')}>
      {#snippet children({ default: DemoBar })}<DemoBar />{/snippet}
    </Loaded>
  {/if}
  <div class="messages no-print" hidden={subjectMode.active}>
    <Recovered />
    <UpdateOffer />
    <FolderProblem />
  </div>
  {#if allowed}
    {#key app.router.route}
      {const { name, params } = $derived(app.router.route)}
      {#if params.visitId && !subjectMode.active && (isSubjectView(name) || name === 'visit' || name === 'connect')}
        <div class="messages no-print">
          <Loaded promise={import('./VisitWarnings.svelte')}>
            {#snippet children({ default: VisitWarnings })}<VisitWarnings
                visitId={params.visitId}
                view={name}
              />{/snippet}
          </Loaded>
        </div>
      {/if}
      <Loaded promise={loadView(name)}>
        {#snippet children(View)}<View {...params} />{/snippet}
      </Loaded>
    {/key}
  {:else}
    <Locked />
  {/if}
  {#if !subjectMode.active}<UndoBar />{/if}
</main>

<style>
  .messages > :global(:not(dialog)),
  main > :global(.notice) {
    max-width: 81rem;
    margin: 0.8rem max(1.5rem, calc(50% - 40.5rem)) 0;
  }
</style>
