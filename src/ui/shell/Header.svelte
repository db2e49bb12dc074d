<script lang="ts">
  import { isSubjectView } from '../../workflow/platform/access/subject-mode';
  import { app } from '../app';
  import { t } from '../format/translate';
  import { href } from '../router.svelte';
  import ControllerBadge from './ControllerBadge.svelte';
  import TakeBack from './TakeBack.svelte';

  const LINKS = {
    subjects: 'Subjects',
    protocols: 'Protocols',
    records: 'Records',
    diagnostics: 'Diagnostics',
  };
  const OFFLINE = {
    preparing: { tone: '', text: 'Saving for offline use…' },
    ready: { tone: 'good', text: '✓ Ready offline' },
    unavailable: { tone: 'warn', text: 'Not saved for offline use' },
  };
  const offline = $derived(OFFLINE[app.installation.offline]);
</script>

<header class="no-print">
  <div class="row">
    <span class="brand"><img src="icon.svg" alt="" width="26" height="26" />Sinew</span>
    <ControllerBadge />
    {#if app.subjectMode.active}
      <span class="badge">{t('lock.mode')}</span>
      <span class="push"><TakeBack /></span>
    {:else}
      <nav aria-label="Main">
        {#each Object.entries(LINKS) as [name, text] (name)}
          <a href={href(name)} aria-current={app.router.route.name === name ? 'page' : undefined}>{text}</a>
        {/each}
      </nav>
      <span class="push muted small notice">Not a certified medical device</span>
      <span class="badge offline {offline.tone}" title={offline.text}>{offline.text}</span>
      {#if isSubjectView(app.router.route.name)}<button
          onclick={() => app.subjectMode.handOver(app.openRecords.visitId)}
        >
          Lock for the subject
        </button>{/if}
    {/if}
  </div>
</header>

<style>
  header {
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .row {
    max-width: 84rem;
    min-height: 3rem;
    margin: 0 auto;
    padding: 0 1.5rem;
  }
  .offline {
    min-width: 2rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .brand {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    margin-right: 0.8rem;
    font-size: 1.15rem;
    font-weight: 700;
  }
  nav {
    display: flex;
    flex-wrap: wrap;
  }
  a {
    padding: 0.78rem 0.8rem;
    color: var(--muted);
    font-weight: 550;
    text-decoration: none;
    outline-offset: -3px;
  }
  a:hover,
  a[aria-current] {
    color: var(--text);
  }
  a[aria-current] {
    box-shadow: inset 0 -3px var(--accent);
  }
  @media (min-width: 48rem) {
    .row,
    nav {
      flex-wrap: nowrap;
      white-space: nowrap;
    }
  }
  /* The first screen and the report say it too. */
  @media (max-width: 72rem) {
    .notice {
      display: none;
    }
    nav {
      margin-right: auto;
    }
    a {
      padding-inline: 0.45rem;
    }
    .row {
      column-gap: 0.4rem;
    }
  }
</style>
