<script lang="ts">
  import { t } from '../../format/translate';
  import type { ProgrammeRun } from '../../../workflow/programme/runs';

  const { run }: { run: ProgrammeRun } = $props();
  const opening = $derived(run.due === 'none' ? run.plan.opening : run.due);
  const names = $derived([
    ...(opening === 'none' ? [] : [t(`title.${opening}`)]),
    ...run.plan.exercises.map(({ kind }) => t(`exercise.${kind}`)),
  ]);
  const at = $derived(
    run.due === 'none' ? names.length - run.plan.exercises.length + run.outcomeIds.length : 0,
  );
</script>

<ol aria-label={t('programme.part', { at: at + 1, all: names.length })}>
  {#each names as name, index (index)}
    <li
      class={['badge', { good: index < at, later: index > at }]}
      aria-current={index === at ? 'step' : undefined}
    >
      <span aria-hidden="true">{index < at ? '✓' : index + 1}</span>
      {name}
      {#if index < at}<span class="visually-hidden">{t('programme.done')}</span>{/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding: 0.3em 1em;
    border-radius: 2em;
    font-size: 1.15rem;
  }
  .later {
    --tone: var(--muted);
  }
  [aria-current] {
    background: var(--accent);
    color: var(--surface);
  }
</style>
