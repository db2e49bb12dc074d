<script lang="ts">
  import { app } from '../../app';
  import Notice from '../../components/Notice.svelte';
  import { t } from '../../format/translate';
  import { fallsOf } from './wording';

  const MOST_NAMED = 2;
  const tired = $derived(app.fatigue.current?.tired ?? []);
  const worst = $derived(
    tired.toSorted((a, b) => (a.findings?.shift.percent ?? 0) - (b.findings?.shift.percent ?? 0)),
  );
</script>

{#if tired.length > 0}
  <Notice tone="warn">
    {#if app.language.isEnglish}<b>Fatigue is likely to bias the estimate.</b> Rest for a few minutes.
      <!-- Out of the live region, which would read the changing figures out twice a second. -->
      <span aria-live="off">{fallsOf(worst.slice(0, MOST_NAMED))}</span>{:else}{t('run.tired')}{/if}
  </Notice>
{/if}
