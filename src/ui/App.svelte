<script lang="ts">
  import { DEMO_SUBJECT_ID } from '../storage/demo';
  import { followOpenSubject, openSubject } from '../workflow/platform/access/open-subject.svelte';
  import { subjectMode } from '../workflow/platform/access/subject-mode.svelte';
  import { language } from '../workflow/platform/language/language.svelte';
  import Loaded from './components/Loaded.svelte';
  import { loadView, route } from './router.svelte';
  import FolderProblem from './shell/FolderProblem.svelte';
  import Header from './shell/Header.svelte';
  import Locked from './shell/Locked.svelte';
  import Recovered from './shell/Recovered.svelte';
  import UndoBar from './shell/UndoBar.svelte';
  import UpdateOffer from './shell/UpdateOffer.svelte';

  const allowed = $derived(subjectMode.allows(route().name, route().params.visitId));
  const inDemo = $derived(openSubject.current?.id === DEMO_SUBJECT_ID && !subjectMode.active);

  followOpenSubject();
  $effect(() => void (document.documentElement.lang = language.shown));
</script>

<Header />
<main>
  {#if inDemo}
    <Loaded promise={import('./views/demo/DemoBar.svelte')}>
      {#snippet children({ default: DemoBar })}<DemoBar />{/snippet}
    </Loaded>
  {/if}
  <div class="messages no-print" hidden={subjectMode.active}>
    <Recovered />
    <UpdateOffer />
    <FolderProblem />
  </div>
  {#if allowed}
    {#key route()}
      {@const { name, params } = route()}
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
  .messages > :global(*),
  main > :global(.notice) {
    max-width: 81rem;
    margin: 0.8rem max(1.5rem, calc(50% - 40.5rem)) 0;
  }
</style>
