<script lang="ts">
  import type { Snippet } from 'svelte';

  const MARKS = { good: '✓', warn: '!', bad: '✕' };

  interface Props {
    tone: keyof typeof MARKS;
    headline: string;
    text: string;
    /** What to do next. */
    children?: Snippet;
  }
  const { tone, headline, text, children }: Props = $props();
</script>

<section class="card {tone}" aria-label="Verdict">
  <span class="mark" aria-hidden="true">{MARKS[tone]}</span>
  <div class="words" role="status">
    <h2>{headline}</h2>
    <p>{text}</p>
  </div>
  <div class="row">{@render children?.()}</div>
</section>

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    gap: 1rem;
    align-items: center;
    padding-block: 0.8rem;
    border-color: color-mix(in srgb, var(--tone) 35%, var(--surface));
    background: color-mix(in srgb, var(--tone) 7%, var(--surface));
  }
  .mark {
    width: 2.6rem;
    border-radius: 50%;
    background: var(--tone);
    color: var(--surface);
    font-size: 1.3rem;
    font-weight: 700;
    line-height: 2.6rem;
    text-align: center;
  }
  .words {
    flex: 1 1 18rem;
  }
  h2 {
    font-size: 1.3rem;
  }
  .row :global(.primary) {
    padding: 0.55em 1.4em;
    font-size: 1.08rem;
  }
</style>
