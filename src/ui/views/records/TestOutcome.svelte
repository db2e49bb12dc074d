<script lang="ts">
  import type { Rehearsal } from '../../../storage/restore/rehearse';
  import Notice from '../../components/Notice.svelte';
  import { testedHeadline } from './backup-wording';
  import BackupGaps from './BackupGaps.svelte';

  const { rehearsal }: { rehearsal: Rehearsal } = $props();
  const { tone, text } = $derived(testedHeadline(rehearsal));
</script>

<Notice {tone}>{text}</Notice>
<BackupGaps gaps={rehearsal} />
