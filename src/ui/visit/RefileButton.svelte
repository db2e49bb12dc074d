<script lang="ts">
  import { DEMO_SUBJECT_ID } from '../../storage/demo';
  import type { Subject, Trial, Visit } from '../../storage/records';
  import { refileTrials, type TrialDetails } from '../../storage/refile';
  import { allSubjects } from '../../storage/subjects';
  import { Undoable } from '../../storage/undoable';
  import { app } from '../app';
  import Dialog from '../components/Dialog.svelte';
  import { counted, isoDate } from '../format/format';
  import { go } from '../router.svelte';
  import TrialDetailsInputs from './TrialDetailsInputs.svelte';

  interface Props {
    visit: Visit;
    /** All the visit's. */
    trials: Trial[];
    /** Those ticked at first. Defaults to all. */
    ticked?: Trial[];
    onmoved?: (visit: Visit) => void;
  }
  const { visit, trials, ticked = trials, onmoved }: Props = $props();
  let open = $state(false);
  let subjects = $state.raw<Subject[]>([]);
  let trialIds = $state.raw<string[]>([]);
  /** What is not changed stays as each trial has it. */
  let changes = $state.raw<Partial<TrialDetails>>({});

  const chosen = $derived(trials.filter(({ id }) => trialIds.includes(id)));
  const details = $derived.by((): TrialDetails => {
    const { task, side = visit.side, maximal = false } = chosen.at(0) ?? trials[0];
    return { task, side, maximal, day: isoDate(visit.startedAt), subjectId: visit.subjectId, ...changes };
  });

  function change(typed: TrialDetails): void {
    const differing = Object.entries(typed).filter(
      ([key, value]) => value !== details[key as keyof TrialDetails],
    );
    changes = { ...changes, ...Object.fromEntries(differing) };
  }

  async function edit(): Promise<void> {
    subjects = (await allSubjects()).sort((a, b) => a.code.localeCompare(b.code));
    trialIds = ticked.map(({ id }) => id);
    changes = {};
    open = true;
  }

  async function save(): Promise<void> {
    const [from, moved, edit] = [visit, onmoved, new Undoable()];
    const text = `Changed ${counted(trialIds.length, 'trial')}.`;
    const home = await refileTrials(trialIds, changes, edit);
    app.lastChange = { text, undo: () => edit.undo().then(() => go('visit', { visitId: from.id })) };
    if (home.id !== from.id) moved?.(home);
  }

  function tick(id: string, on: boolean): void {
    trialIds = on ? [...trialIds, id] : trialIds.filter((other) => other !== id);
  }
</script>

<button class="quiet" onclick={edit}>Move or correct</button>
<Dialog bind:open title="Move or correct trials" action="Save" onconfirm={save}>
  <fieldset>
    <legend>
      These trials
      <button
        type="button"
        class="quiet small"
        onclick={() => (trialIds = chosen.length > 0 ? [] : trials.map(({ id }) => id))}
      >
        {chosen.length > 0 ? 'Tick none' : 'Tick all'}
      </button>
    </legend>
    {#each trials as { id, label } (id)}
      <div>
        <label class="inline typed">
          <input type="checkbox" bind:checked={() => trialIds.includes(id), (on) => tick(id, on)} />
          {label}
        </label>
      </div>
    {/each}
  </fieldset>
  {#if visit.subjectId !== DEMO_SUBJECT_ID}
    <label>
      Subject
      <select bind:value={() => details.subjectId, (subjectId) => change({ ...details, subjectId })}>
        {#each subjects as { id, code } (id)}<option value={id}>{code}</option>{/each}
      </select>
    </label>
  {/if}
  <TrialDetailsInputs
    imported={chosen.some(({ purpose }) => purpose === 'imported')}
    bind:details={() => details, change}
  />
  <p class="muted small">
    Only what you change here changes. Models and results go with the trials that they rest on.
  </p>
</Dialog>

<style>
  fieldset {
    max-height: 9.5rem;
    overflow-y: auto;
  }
</style>
