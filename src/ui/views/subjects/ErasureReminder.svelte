<script lang="ts">
  import { erasedElsewhere } from '../../../storage/erasure/questions';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted } from '../../format/format';
  import { href } from '../../router.svelte';
</script>

<LiveQuery load={erasedElsewhere}>
  {#snippet children({ length })}
    {#if length > 0}
      <Notice tone="warn">
        Another computer has deleted for good {counted(length, 'record')} that this one still has.
        <a href={href('records')}>Choose what to do</a>
      </Notice>
    {/if}
  {/snippet}
</LiveQuery>
