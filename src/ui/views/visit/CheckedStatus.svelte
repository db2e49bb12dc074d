<script lang="ts">
  import { untrack } from 'svelte';
  import type { Trial } from '../../../storage/records';
  import { badMarks } from '../../../workflow/visit/trials/marks';
  import TrialStatus from '../../visit/TrialStatus.svelte';

  const { trial }: { trial: Trial } = $props();
  // The samples are read again only when the recording ends, not when a note is typed.
  const status = $derived(trial.status);
  const marks = $derived(badMarks({ ...untrack(() => trial), status }));
</script>

{#await marks}
  <TrialStatus {trial} />
{:then found}
  <TrialStatus {trial} badMarks={found} />
{:catch}
  <span class="badge bad">Unreadable</span>
{/await}
