<script lang="ts">
  import type { Importer } from '../../../workflow/activities/files/importer.svelte';
  import type { OpenFile } from '../../../workflow/activities/files/open-file.svelte';

  const {
    importer,
    shown,
    onpick,
  }: { importer: Importer; shown: OpenFile; onpick: (file: OpenFile) => void } = $props();
</script>

<ul>
  {#each importer.files as file (file.id)}
    <li class={{ shown: file === shown }}>
      <button class="quiet name" aria-current={file === shown} onclick={() => onpick(file)}>
        {file.file.name}
      </button>
      {#if importer.questionFor(file)}
        <span class="badge warn">Question</span>
      {:else}
        <span class="badge good">{importer.isJoined(file) ? 'Joined' : 'Ready'}</span>
      {/if}
      <button class="quiet" aria-label="Remove {file.file.name}" onclick={() => importer.remove([file])}>
        ✕
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    max-height: 17rem;
    margin: 0;
    padding: 0;
    overflow-y: auto;
  }
  li {
    display: flex;
    align-items: center;
    border-left: 3px solid transparent;
  }
  .shown {
    border-color: var(--accent);
    background: var(--page);
  }
  .name {
    flex: 1;
    color: inherit;
    text-align: left;
    overflow-wrap: anywhere;
  }
  button:focus-visible {
    outline-offset: -3px;
  }
</style>
