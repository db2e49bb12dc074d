<script lang="ts">
  import Loaded from './components/Loaded.svelte';
  import { href, loadView, route } from './router.svelte';
</script>

<header class="no-print"><a href={href('subjects')}>Sinew</a></header>
<main>
  {#key route()}
    {@const { name, params } = route()}
    <Loaded promise={loadView(name)}>
      {#snippet children(View)}<View {...params} />{/snippet}
    </Loaded>
  {/key}
</main>
