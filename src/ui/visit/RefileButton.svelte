<script lang="ts">
  import type { Trial, Visit } from '../../storage/records';
  import { refileTrials, type TrialDetails } from '../../storage/refile';
  import Dialog from '../components/Dialog.svelte';
  import Tick from '../components/Tick.svelte';
  import { isoDate } from '../format/format';
  import TrialDetailsInputs from './TrialDetailsInputs.svelte';

  interface Props {
    visit: Visit;
    /** The visit's imported trials. */
    trials: Trial[];
    /** Those ticked at first. Defaults to all. */
    ticked?: Trial[];
    onmoved?: (visit: Visit) => void;
  }
  const { visit, trials, ticked = trials, onmoved }: Props = $props();
  let open = $state(false);
  let details = $state<TrialDetails>();
  let trialIds = $state<string[]>([]);

  function edit(): void {
    const [{ task, startedAt, maximal }] = ticked;
    details = { task, side: visit.side, day: isoDate(startedAt), maximal: !!maximal };
    trialIds = ticked.map(({ id }) => id);
    open = true;
  }

  async function save(): Promise<void> {
    const [fromId, moved] = [visit.id, onmoved];
    const home = await refileTrials([...trialIds], details ?? {});
    if (home.id !== fromId) moved?.(home);
  }
</script>

<button onclick={edit}>Task, side and date</button>
<Dialog bind:open title="Imported trials" action="Save" onconfirm={save}>
  {#if details}<TrialDetailsInputs bind:details />{/if}
  <fieldset>
    <legend>For these trials</legend>
    {#each trials as { id, label } (id)}
      <div>
        <label class="inline typed"><Tick value={id} bind:among={trialIds} /> {label}</label>
      </div>
    {/each}
  </fieldset>
  <p class="muted small">Trials of another side or day move to a visit of that side and day.</p>
</Dialog>

<style>
  fieldset {
    max-height: 11rem;
    overflow-y: auto;
  }
</style>
