<script lang="ts">
  import { taskLabel } from '../../recording/task';
  import type { Task } from '../../recording/types';
  import { joinTask } from '../../workflow/visit/results/joined-tasks';
  import type { TaskProgress } from '../../workflow/summaries/outcomes/progress';
  import Dialog from '../components/Dialog.svelte';
  import { Job } from '../components/job.svelte';
  import Notice from '../components/Notice.svelte';

  const { subjectId, progress }: { subjectId: string; progress: TaskProgress } = $props();
  const { task, joined, joinable } = $derived(progress);
  const job = new Job();
  let open = $state(false);
  let asked = $state.raw<Task>();

  function ask(recorded: Task): void {
    asked = recorded;
    open = true;
  }
</script>

{#each joinable as recorded (taskLabel(recorded))}
  <p class="row small">
    <span class="typed">
      “{taskLabel(recorded)}” was recorded with no body region, and is not counted here.
    </span>
    <button class="no-print" onclick={() => ask(recorded)}>Join it to this task…</button>
  </p>
{/each}
{#each joined as recorded (taskLabel(recorded))}
  <p class="row small muted">
    <span class="typed">This includes what was recorded as “{taskLabel(recorded)}”.</span>
    <button class="quiet no-print" onclick={() => job.run(() => joinTask(subjectId, recorded))}>
      Separate
    </button>
  </p>
{/each}
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
{#if asked}
  {const recorded = $derived(asked)}
  <Dialog
    bind:open
    title="Was it the same task?"
    action="Join"
    onconfirm={() => joinTask(subjectId, recorded, task)}
  >
    <p>
      Join them only if <b>{taskLabel(recorded)}</b> was <b>{taskLabel(task)}</b>: the same joint, movement
      and posture, with the sensor in the same place.
    </p>
    {#if recorded.jointAngleDeg !== task.jointAngleDeg}
      <Notice tone="warn">
        The angles differ, and strength changes with the angle. Join them only if it is one posture, counted
        in two ways.
      </Notice>
    {/if}
    <p class="muted">They then share one trend. No trial is changed, and you can separate them again.</p>
  </Dialog>
{/if}
