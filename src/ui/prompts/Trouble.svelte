<script lang="ts">
  import type { Reason } from '../../recording/refusal';
  import { app } from '../app';
  import Notice from '../components/Notice.svelte';
  import { t } from '../format/translate';
  import { href } from '../router.svelte';

  interface Props {
    /** With none, nothing is shown. A bare sentence is for the clinician alone. */
    cause?: Reason | string;
    tone?: 'info' | 'warn' | 'bad';
    /** The visit whose devices can mend it. */
    devicesOf?: string;
  }
  const { cause, tone = 'bad', devicesOf }: Props = $props();
</script>

{#if cause}
  <Notice {tone}>
    {app.language.explain(typeof cause === 'string' ? { code: 'refused', message: cause } : cause)}
    {#if app.subjectMode.active}
      {t('callClinician')}
    {:else if devicesOf}
      <a href={href('connect', { visitId: devicesOf })}>Open devices</a>
    {/if}
  </Notice>
{/if}
