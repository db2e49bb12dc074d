<script lang="ts">
  import { ownShare } from '../../../analysis/assistance/limb';
  import { assistedExercises } from '../../../workflow/visit/results/assistance';
  import { app } from '../../app';
  import Figure from '../../components/Figure.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { force } from '../../format/force';
  import { quantity, time } from '../../format/format';
  import { t } from '../../format/translate';
  import { taskWords } from '../../prompts/wording';

  const { visitId }: { visitId: string } = $props();
</script>

<LiveQuery load={() => assistedExercises.of(visitId)}>
  {#snippet children(outcomes)}
    {#each outcomes.toReversed() as { id, createdAt, data: { lifts, plan, task, reference, simulated } } (id)}
      <section class="card stack" aria-label={t('assisted.own')}>
        <dl class="row">
          <Figure name={t('assisted.own')} value={quantity(100 * ownShare(lifts), '%')} />
          <Figure
            name={t('assisted.lifts')}
            value={t('countOf', { done: lifts.filter(({ lifted }) => lifted).length, all: lifts.length })}
          />
        </dl>
        {#if app.language.isEnglish}<p class="muted small">
            {time(createdAt)} · {taskWords(task)}, by {simulated ? 'simulated' : 'estimated'} force, against a simulated
            load of {force((plan.loadPercent / 100) * reference.forceN)}. Share of help:
            {lifts.map(({ sharePercent }) => quantity(sharePercent, '%')).join(', ')}.
          </p>{/if}
      </section>
    {/each}
  {/snippet}
</LiveQuery>
