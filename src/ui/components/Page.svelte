<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    subtitle?: string;
    back?: { href: string; label: string };
    /** Shows the label that simulated data must always carry. */
    simulated?: boolean;
    actions?: Snippet;
    children: Snippet;
  }
  const { title, subtitle, back, simulated = false, actions, children }: Props = $props();
</script>

<svelte:head><title>{title} · Sinew</title></svelte:head>

<div class="page stack">
  <div class="row">
    {#if back}<a class="button quiet no-print" href={back.href}>← {back.label}</a>{/if}
    <h1>{title}</h1>
    {#if subtitle}<span class="muted">{subtitle}</span>{/if}
    {#if simulated}<span class="badge warn">Simulated data</span>{/if}
    <div class="row push no-print">{@render actions?.()}</div>
  </div>
  {@render children()}
</div>

<style>
  .page {
    max-width: 84rem;
    margin: 0 auto;
    padding: 1rem 1.5rem;
    overflow-wrap: break-word;
  }
</style>
