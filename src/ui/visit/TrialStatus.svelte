<script lang="ts">
  import type { Mark, Trial } from '../../storage/records';
  import { markedS } from '../../workflow/visit/trials/marks';
  import { quantity } from '../format/format';

  const STATUS = {
    recording: { tone: '', text: 'Unfinished' },
    complete: { tone: 'good', text: 'Complete' },
    spoiled: { tone: 'bad', text: 'Spoiled' },
    recovered: { tone: 'warn', text: 'Recovered' },
  };
  /** `badMarks` are the stretches in which its EMG was unusable. */
  const { trial, badMarks = [] }: { trial: Trial; badMarks?: Mark[] } = $props();
  const flawed = $derived(badMarks.length > 0 && trial.status !== 'spoiled');
</script>

{#if !flawed || trial.status !== 'complete'}<span class="badge {STATUS[trial.status].tone}">
    {STATUS[trial.status].text}
  </span>{/if}
{#if flawed}<span class="badge warn">Bad EMG for {quantity(markedS(badMarks), 's', 1)}</span>{/if}
