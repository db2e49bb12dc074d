<script lang="ts">
  import { app } from '../app';
  import { t } from '../format/translate';
  import { href } from '../router.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<section class="card row">
  <p>
    {app.language.explain({
      code: 'no-model',
      message: 'This task has no model yet, so there is no estimate of force.',
    })}
    {#if !app.language.showsDetail}{t('callClinician')}{/if}
  </p>
  {#if !app.subjectMode.active}
    <a class="button primary push" href={href('visit', { visitId })}>See the next step</a>
  {/if}
</section>
