<script lang="ts">
  import { isEssential } from '../../../workflow/platform/offline/download';
  import { REPAIR } from '../../../workflow/platform/offline/repair-page';
  import { app } from '../../app';
  import Notice from '../../components/Notice.svelte';

  const { installation } = app;
  const lacking = $derived(installation.missing.find(isEssential));
</script>

<section class="card stack">
  <h2>Sinew {import.meta.env.VERSION}</h2>
  {#if lacking}
    <Notice tone="warn">
      <span class="typed">
        {`The last download was discarded, because the host did not give ${lacking} as it was built. Sinew tries again each hour.`}
      </span>
    </Notice>
  {:else if installation.missing.length > 0}
    <p class="muted typed">
      {`Sinew works offline, but without ${installation.missing.join(', ')}, which the host did not give.`}
    </p>
  {/if}
  <div class="row">
    <a href="licences.txt" target="_blank">Licences</a>
    {#if installation.offline === 'ready'}<a href={REPAIR}>Repair, or go back a version</a>{/if}
  </div>
</section>
