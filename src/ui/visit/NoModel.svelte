<script lang="ts">
  import { app } from '../app';
  import { t } from '../format/translate';
  import { href } from '../router.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<section class="card row">
  <p>
    {app.language.showsDetail
      ? 'This task has no model yet, so there is no estimate of force.'
      : t('callClinician')}
  </p>
  {#if !app.subjectMode.active}
    <a class="button primary push" href={href('visit', { visitId })}>See the next step</a>
  {/if}
</section>
