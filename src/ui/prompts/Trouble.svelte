<script lang="ts">
  import { app } from '../app';
  import Notice from '../components/Notice.svelte';
  import { t } from '../format/translate';
  import { href } from '../router.svelte';

  interface Props {
    /** In English, for the clinician. With none, nothing is shown. */
    cause?: string;
    tone?: 'info' | 'warn' | 'bad';
    /** The visit whose devices can mend it. */
    devicesOf?: string;
  }
  const { cause, tone = 'bad', devicesOf }: Props = $props();
</script>

{#if cause}
  <Notice {tone}>
    {#if app.language.showsDetail}{cause}{/if}
    {#if app.subjectMode.active}
      {t('callClinician')}
    {:else if devicesOf}
      <a href={href('connect', { visitId: devicesOf })}>Open devices</a>
    {/if}
  </Notice>
{/if}
