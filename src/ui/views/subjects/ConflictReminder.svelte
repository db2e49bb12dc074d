<script lang="ts">
  import { allConflicts } from '../../../storage/conflicts/conflicts';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted } from '../../format/format';
  import { href } from '../../router.svelte';
</script>

<LiveQuery load={allConflicts}>
  {#snippet children({ length })}
    {#if length > 0}
      <Notice tone="warn">
        A restored backup has left {counted(length, 'conflict')}.
        <a href={href('records')}>Choose what to keep</a>
      </Notice>
    {/if}
  {/snippet}
</LiveQuery>
