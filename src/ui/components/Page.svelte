<script lang="ts">
  import type { Snippet } from 'svelte';
  import { app } from '../app';
  import { t } from '../format/translate';

  interface Props {
    /** The browser keeps it in its history, so it never names a record. */
    title: string;
    /** Shown in place of the title. */
    heading?: string;
    subtitle?: string;
    back?: { href: string; label: string };
    /** Shows the label that simulated data must always carry. */
    simulated?: boolean;
    actions?: Snippet;
    children: Snippet;
  }
  const { title, heading = title, subtitle, back, simulated = false, actions, children }: Props = $props();

  // A new view starts the keyboard and the screen reader at its title, unless it has chosen a better place.
  function takeFocus(element: HTMLElement): void {
    if (!document.activeElement?.closest('main')) element.focus();
  }
</script>

<svelte:head><title>{title} · Sinew</title></svelte:head>

<div class="page stack">
  <div class="row">
    {#if back && !app.subjectMode.active}<a class="button quiet no-print" href={back.href}>
        ← {back.label}
      </a>{/if}
    <h1 tabindex="-1" {@attach takeFocus}>{heading}</h1>
    {#if subtitle}<span class="muted">{subtitle}</span>{/if}
    {#if simulated}<span class="badge warn">{t('simulated')}</span>{/if}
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
  h1 {
    min-width: 0;
    outline: none;
  }
  @media print {
    .page {
      padding: 0;
    }
  }
</style>
