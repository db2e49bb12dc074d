<script lang="ts">
  import type { Snippet } from 'svelte';

  const MARKS = { info: 'i', good: '✓', warn: '!', bad: '✕' };
  const { tone = 'info', children }: { tone?: keyof typeof MARKS; children: Snippet } = $props();
</script>

<div class="notice {tone}" role={tone === 'bad' ? 'alert' : 'status'}>
  <span class="mark" aria-hidden="true">{MARKS[tone]}</span>
  <div class="text">{@render children()}</div>
</div>

<style>
  .notice {
    display: flex;
    gap: 0.7em;
    align-items: baseline;
    padding: 0.6em 0.9em;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 10%, var(--surface));
    border: 1px solid color-mix(in srgb, var(--tone) 35%, var(--surface));
  }
  .mark {
    flex: none;
    width: 1.5em;
    line-height: 1.5em;
    border-radius: 50%;
    background: var(--tone);
    color: var(--surface);
    font-size: 0.85em;
    font-weight: 700;
    text-align: center;
  }
  .text {
    flex: 1;
    min-width: 0;
  }
</style>
