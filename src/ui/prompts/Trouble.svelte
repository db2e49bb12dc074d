<script lang="ts">
  import { subjectMode } from '../../workflow/platform/access/subject-mode.svelte';
  import { language } from '../../workflow/platform/language/language.svelte';
  import { t } from '../format/translate';
  import Notice from '../components/Notice.svelte';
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
    {#if language.showsDetail}{cause}{/if}
    {#if subjectMode.active}
      {t('callClinician')}
    {:else if devicesOf}
      <a href={href('connect', { visitId: devicesOf })}>Open devices</a>
    {/if}
  </Notice>
{/if}
