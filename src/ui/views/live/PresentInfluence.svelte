<script lang="ts">
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { force } from '../../format/force';

  const { stored, influenceN }: { stored: VisitModel; influenceN: (number | undefined)[] } = $props();
  /** Influence is a few newtons, and its digits must stand still. */
  const FINE_N = 1;
  const { layout, channels } = $derived(stored.model);
  // Between 10% less and 10% more EMG, a muscle that alone made the reference force would move it by a fifth.
  const fullN = $derived(0.2 * stored.reference.forceN);
</script>

<section class="card">
  <h2>Influence on the estimate</h2>
  <dl>
    {#each channels as channel (channel)}
      {const valueN = $derived(influenceN[channel])}
      {const share = $derived(Math.max(-0.5, Math.min(1, (valueN ?? 0) / fullN)))}
      <dt>{layout.channels[channel].name}</dt>
      <dd>
        <span class="bar"><span class={{ against: share < 0 }} style:scale="{share} 1"></span></span>
        <span class="number">{force(valueN, FINE_N)}</span>
      </dd>
    {/each}
  </dl>
</section>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(9rem) 1fr;
    gap: 0.15rem 0.7rem;
    margin-top: 0.4rem;
  }
  dt {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  dd {
    display: grid;
    grid-template-columns: 1fr 4.4rem;
    align-items: center;
  }
  .number {
    white-space: nowrap;
  }
  .bar {
    margin-left: 33%;
    padding-block: 0.25rem;
    border-left: 1px solid var(--muted);
  }
  .bar span {
    display: block;
    height: 0.8rem;
    background: var(--accent);
    transform-origin: left;
  }
  .bar .against {
    background: var(--warn);
  }
</style>
