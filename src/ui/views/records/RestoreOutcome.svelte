<script lang="ts">
  import type { Restored } from '../../../storage/restore/restore';
  import Notice from '../../components/Notice.svelte';
  import Tick from '../../components/Tick.svelte';
  import { counted, dateAndTime } from '../../format/format';
  import { href } from '../../router.svelte';
  import { erasedLabel, restoredHeadline } from './backup-wording';
  import BackupGaps from './BackupGaps.svelte';

  const { outcome, onbringback }: { outcome: Restored; onbringback: (ids: string[]) => void } = $props();
  const { added, conflictCount, namesakes, leftOut } = $derived(outcome);
  const { tone, text } = $derived(restoredHeadline(outcome));
  let ticked = $state<string[]>([]);
</script>

<Notice {tone}>{text}</Notice>
<BackupGaps gaps={outcome} />
{#if conflictCount > 0}
  <Notice tone="warn">Found {counted(conflictCount, 'conflict')}; see the top of this page.</Notice>
{/if}
{#each namesakes as group (group[0].id)}
  <Notice tone="warn">
    These are different subjects who had the same code, and another computer may have them the other way
    round. Check who is who, and give one a new code.
    {#each group as { id, code, side, createdAt } (id)}
      <p class="typed">
        <a href={href('subject', { subjectId: id })}>
          {code}
        </a>{`: ${side} side, added ${dateAndTime(createdAt)}${added.subjects.includes(id) ? ', just restored' : ''}`}
      </p>
    {/each}
  </Notice>
{/each}
{#if leftOut.length > 0}
  <Notice tone="warn">
    <div class="stack">
      Left out what was deleted for good:
      {#each leftOut as record (record.id)}
        <label class="inline">
          <Tick value={record.id} bind:among={ticked} />
          <span class="typed">{erasedLabel(record)}</span>
        </label>
      {/each}
      <button type="button" disabled={ticked.length === 0} onclick={() => onbringback([...ticked])}>
        Bring back the ticked
      </button>
    </div>
  </Notice>
{/if}
