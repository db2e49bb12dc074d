<script lang="ts">
  import type { Visit } from '../../storage/records';
  import { assertLikelyLever, saveLever } from '../../workflow/visit/results/body-measures';
  import Dialog from '../components/Dialog.svelte';
  import { Job } from '../components/job.svelte';
  import Notice from '../components/Notice.svelte';
  import { leverCm } from './wording';

  /** With no side, it is both sides' lever. */
  const {
    visit,
    side,
    leverM,
    label,
  }: { visit: Visit; side?: Visit['side']; leverM?: number; label: string } = $props();
  const job = new Job();
  let queried = $state.raw<{ typedCm?: number; why: string }>();

  async function change({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    const typedCm = input.value === '' ? undefined : input.valueAsNumber;
    await job.run(async () => {
      if (typedCm !== undefined) await assertLikelyLever(visit, typedCm, side);
      await saveLever(visit, typedCm, side);
    });
    if (!job.reason) return;
    input.value = String(leverCm(leverM) ?? '');
    if (job.reason.code !== 'unlikely-lever') return;
    queried = { typedCm, why: job.reason.message };
    job.reason = undefined;
  }
</script>

<label>{label} <input type="number" step="any" value={leverCm(leverM)} onchange={change} /></label>
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
<Dialog
  bind:open={() => !!queried, () => (queried = undefined)}
  title="Is this lever right?"
  action="Use {queried?.typedCm} cm"
  onconfirm={() => saveLever(visit, queried?.typedCm, side)}
>
  <p>{queried?.why} Torque, and every comparison with another visit, rest on it.</p>
</Dialog>
