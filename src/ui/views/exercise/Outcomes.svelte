<script lang="ts">
  import { exerciseLabel, exercises, scoredBy, timeOnTarget } from '../../../workflow/visit/results/exercise';
  import { app } from '../../app';
  import Figure from '../../components/Figure.svelte';
  import LiveQuery from '../../components/LiveQuery.svelte';
  import { quantity, time } from '../../format/format';
  import { outsideText } from '../../format/summary-text';
  import { t } from '../../format/translate';
  import { SCORED_BY } from '../../outcomes/wording';
  import { resultName } from '../../prompts/wording';
  import Repetitions from './Repetitions.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<LiveQuery load={() => exercises.of(visitId)}>
  {#snippet children(outcomes)}
    {#each outcomes.toReversed() as { id, createdAt, data } (id)}
      {const { exercise, onTargetShares } = $derived(data)}
      <section class="card row" aria-label={resultName(createdAt)}>
        <dl class="row">
          <Figure name={t('exercise.onTarget')} value={quantity(100 * timeOnTarget(data), '%')} />
          <Figure
            name={t('exercise.repetitions')}
            value={t('countOf', { done: onTargetShares.length, all: exercise.repeats })}
          />
        </dl>
        <div class="stack">
          <Repetitions shares={onTargetShares} repeats={exercise.repeats} />
          {#if app.language.isEnglish}<p class="muted small">
              {time(createdAt)} · {exerciseLabel(exercise)}, by {SCORED_BY[scoredBy(data)]}
            </p>
            {#if outsideText(data)}<p class="small">{outsideText(data)}</p>{/if}{/if}
        </div>
      </section>
    {/each}
  {/snippet}
</LiveQuery>

<style>
  dl {
    width: 19rem;
  }
  .stack {
    flex: 1;
    gap: 0.4rem;
  }
</style>
