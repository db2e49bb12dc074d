<script lang="ts">
  import type { Filed } from '../../../workflow/activities/files/importer.svelte';
  import { loadOverview } from '../../../workflow/visit/overview';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted, isoDate } from '../../format/format';
  import { href } from '../../router.svelte';

  const { count, visitId }: Filed = $props();
</script>

<LiveQuery load={() => loadOverview(visitId)}>
  {#snippet children({ visit, current })}
    {const trainable = $derived(current.data.trials.length > 0)}
    {const estimable = $derived(current.unmeasured.length > 0)}
    <Notice tone="good">
      <div class="row">
        <strong>Imported {counted(count, 'trial')}.</strong>
        <span>Filed under the visit of {isoDate(visit.startedAt)}, {visit.side} side.</span>
        <a
          class="button push {trainable || estimable ? 'quiet' : 'primary'}"
          href={href('visit', { visitId })}
        >
          See the trials
        </a>
        {#if estimable}<a
            class="button {trainable ? 'quiet' : 'primary'}"
            href={href('estimate', { visitId })}
          >
            Estimate force
          </a>{/if}
        {#if trainable}<a class="button primary" href={href('model', { visitId, train: '1' })}>
            Train the model
          </a>{/if}
      </div>
    </Notice>
  {/snippet}
</LiveQuery>
