<script lang="ts">
  import { taskLabel } from '../../recording/task';
  import type { Subject } from '../../storage/records';
  import { LONGEST_GOAL, setGoal } from '../../workflow/summaries/outcomes/goals';
  import type { TaskProgress } from '../../workflow/summaries/outcomes/progress';
  import { app } from '../app';
  import Dialog from '../components/Dialog.svelte';
  import { inNewtons, inUnit } from '../format/force';
  import { leverCm } from './wording';

  const { subject, progress }: { subject: Subject; progress: TaskProgress } = $props();
  const { task, goal, goalN, now } = $derived(progress);
  let open = $state(false);
  let draft = $state<{ text: string; force?: number | null; percent?: number | null }>({ text: '' });

  function edit(): void {
    const force = goalN && Number(inUnit(goalN).toPrecision(5));
    draft = { text: goal?.text ?? '', force, percent: goal?.symmetryPercent };
    open = true;
  }

  function save(): Promise<void> {
    const forceN = typeof draft.force === 'number' ? inNewtons(draft.force) : undefined;
    return setGoal(subject.id, task, {
      text: draft.text,
      forceN,
      leverM: now.leverM,
      symmetryPercent: draft.percent ?? undefined,
    });
  }
</script>

<button class="quiet" onclick={edit}>{goal ? 'Change the goal' : 'Set a goal'}</button>
<Dialog bind:open title="Goal: {taskLabel(task)}" action="Save" onconfirm={save}>
  <label>
    In words <input maxlength={LONGEST_GOAL} placeholder="Climb stairs unaided" bind:value={draft.text} />
  </label>
  <label>
    Strength ({app.forceUnit.current}) <input type="number" step="any" bind:value={draft.force} />
  </label>
  <label>Share of the other side (%) <input type="number" step="any" bind:value={draft.percent} /></label>
  <p class="muted small">
    Each may be left empty. The figures are for the {subject.side} side’s best measured effort{now.leverM
      ? `, at a lever of ${leverCm(now.leverM)} cm`
      : ''}.
  </p>
</Dialog>
