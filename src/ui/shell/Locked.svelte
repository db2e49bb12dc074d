<script lang="ts">
  import { isFinished, lastProgramme } from '../../workflow/programme/runs';
  import { app } from '../app';
  import LiveQuery from '../components/LiveQuery.svelte';
  import Page from '../components/Page.svelte';
  import { t } from '../format/translate';
  import HandBack from '../prompts/HandBack.svelte';
  import { href } from '../router.svelte';

  const visitId = $derived(app.subjectMode.visitId ?? '');
</script>

<Page title={t('lock.thanks')}>
  <LiveQuery load={() => lastProgramme(visitId)}>
    {#snippet children(run)}
      {#if run && !isFinished(run.data)}
        <a class="button primary" href={href('programme', { visitId })}>{t('programme.back')}</a>
      {/if}
    {/snippet}
  </LiveQuery>
  <HandBack />
</Page>

<style>
  a {
    font-size: 2rem;
  }
</style>
