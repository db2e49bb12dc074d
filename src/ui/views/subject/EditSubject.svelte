<script lang="ts">
  import type { Subject } from '../../../storage/records';
  import { saveSubject, type SubjectFields } from '../../../storage/subjects';
  import Dialog from '../../components/Dialog.svelte';
  import SubjectInputs from '../../records/SubjectInputs.svelte';

  const { subject }: { subject: Subject } = $props();
  let open = $state(false);
  let fields = $state<SubjectFields>({ code: '', side: 'right', notes: '' });
  let before: SubjectFields;

  function edit(): void {
    const { code, side, notes, language, birthYear, sex } = subject;
    before = { code, side, notes, language, birthYear, sex };
    fields = { ...before };
    open = true;
  }

  // Only what was changed here, so that another tab's change to the rest survives.
  function save(): Promise<Subject> {
    const changed = Object.entries(fields).filter(
      ([key, value]) => before[key as keyof SubjectFields] !== value,
    );
    return saveSubject(Object.fromEntries(changed), subject.id);
  }
</script>

<button class="quiet" onclick={edit}>Edit</button>
<Dialog bind:open title="Edit subject" action="Save" onconfirm={save}>
  <SubjectInputs withRegion={false} bind:fields />
</Dialog>
