<script lang="ts">
  import type { Excerpt } from '../../../workflow/summaries/review/excerpt';
  import type { TrialReview } from '../../../workflow/summaries/review/trial-review.svelte';
  import { quantity } from '../../format/format';

  const { review, excerpt }: { review: TrialReview; excerpt: Excerpt } = $props();
</script>

<div class="row">
  <button onclick={() => review.move(0.5)}>Zoom in</button>
  <button onclick={() => review.move(2)}>Zoom out</button>
  <button aria-label="Earlier" onclick={() => review.move(1, -0.5)}>←</button>
  <button aria-label="Later in the trial" onclick={() => review.move(1, 0.5)}>→</button>
  <button class="quiet" onclick={() => review.show({ fromS: 0, toS: excerpt.durationS })}>Whole trial</button>
  <span class="muted small" role="status">
    {quantity(excerpt.fromS, '', 2)} to {quantity(excerpt.toS, 's', 2)}
  </span>
  <label class="inline push">
    <input
      type="checkbox"
      checked
      onchange={({ currentTarget }) => review.setFiltered(currentTarget.checked)}
    />
    Filter EMG
  </label>
</div>
