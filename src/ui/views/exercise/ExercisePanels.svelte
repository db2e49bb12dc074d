<script lang="ts">
  import { messageOf } from '../../../recording/refusal';
  import type { Visit } from '../../../storage/records';
  import type { MeasuredBasis } from '../../../workflow/activities/exercise/measured-basis';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { prescribe, type Prescription } from '../../../workflow/visit/prescription';
  import { parseExercise } from '../../../workflow/visit/results/exercise';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Trouble from '../../prompts/Trouble.svelte';
  import ExerciseStart from './ExerciseStart.svelte';
  import Outcomes from './Outcomes.svelte';
  import ReferenceEntry from './ReferenceEntry.svelte';
  import Targets from './Targets.svelte';

  const { subjectMode } = app;
  interface Props {
    visit: Visit;
    basis: VisitModel | MeasuredBasis;
    prescription: Prescription;
  }
  const { visit, basis, prescription }: Props = $props();
  const saving = new Job();
  // What was just typed counts at once, without waiting for it to come back from storage.
  // svelte-ignore state_referenced_locally
  let exercise = $state.raw(prescription.exercise);
  let mistake = $state<string>();

  function setTargets(draft: unknown): void {
    try {
      exercise = parseExercise(draft);
      mistake = undefined;
      void saving.run(() => prescribe(visit, { exercise }));
    } catch (error) {
      mistake = messageOf(error);
    }
  }
</script>

<Trouble cause={saving.reason} />
<div class={{ 'with-aside': !subjectMode.active }}>
  <div class="stack">
    <ExerciseStart {visit} {basis} {exercise} {mistake} ceilingN={prescription.protocol.ceilingN} />
    <Outcomes visitId={visit.id} />
    {#if !('model' in basis) && !subjectMode.active}<ReferenceEntry {visit} />{/if}
  </div>
  {#if !subjectMode.active}<Targets
      {exercise}
      referenceN={basis.reference.forceN}
      onchange={setTargets}
    />{/if}
</div>
