<script lang="ts">
  import type { ChannelSummary } from '../../../files/import/choices';
  import { extent } from '../../../signal/statistics';

  const { channel, used }: { channel: ChannelSummary; used: boolean } = $props();
  const [low, high] = $derived(extent(channel.outline.flat()));
  const range = $derived(
    `${channel.name}, from ${+low.toPrecision(3)} to ${+high.toPrecision(3)} ${channel.unit}`,
  );

  const points = $derived.by(() => {
    const { outline } = channel;
    const edge = (side: number): string[] =>
      outline.map((part, index) => `${index / (outline.length - 1)},${(high - part[side]) / (high - low)}`);
    return [...edge(1), ...edge(0).reverse()].join(' ');
  });
</script>

{#if channel.flat}
  <span class="muted small">Flat</span>
{:else}
  <svg class={{ used }} viewBox="0 -0.05 1 1.1" preserveAspectRatio="none" role="img">
    <title>{range}</title>
    <polygon {points} vector-effect="non-scaling-stroke" />
  </svg>
{/if}

<style>
  svg {
    display: block;
    width: 10rem;
    height: 2.1rem;
    color: var(--field-line);
    fill: currentColor;
    stroke: currentColor;
    stroke-linejoin: round;
  }
  .used {
    color: var(--accent);
  }
</style>
