<script lang="ts">
  import type { WristOrder } from '../../../../workers/insight';
  import type { Trial, Visit } from '../../../storage/records';
  import { loadFrom, loadInUnit } from '../../../workflow/activities/wrist/loads';
  import type { Pose } from '../../../workflow/activities/wrist/protocol';
  import {
    recordingOrders,
    recordingsOfJoint,
    saveWristPlan,
    type WristPlan,
  } from '../../../workflow/activities/wrist/wrist';
  import { insightWorker } from '../../../workflow/platform/jobs/insight-worker';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Loaded from '../../components/Loaded.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted } from '../../format/format';
  import { href } from '../../router.svelte';

  const { forceUnit } = app;
  interface Props {
    visit: Visit;
    trials: Trial[];
    plan: WristPlan;
    busy: boolean;
    ontrain: (orders: WristOrder[]) => void;
  }
  const { visit, trials, plan, busy, ontrain }: Props = $props();
  const visitId = $derived(visit.id);
  const job = new Job();

  const candidates = $derived(recordingsOfJoint(visit, trials));
  // As text, so that the samples are searched again only when the list changes.
  const candidateIds = $derived(JSON.stringify(candidates.map(({ id }) => id)));
  const measured = $derived.by(() => {
    const trialIds = JSON.parse(candidateIds);
    return insightWorker.run((api) => api.withAngle(trialIds));
  });

  function describe(trialId: string, name: keyof Pose, input: HTMLInputElement): void {
    if (!input.reportValidity()) return;
    const knownN = Object.values(plan.poses).flatMap(({ loadN }) => loadN ?? []);
    const value =
      name === 'loadN' ? loadFrom(input.valueAsNumber, forceUnit.current, knownN) : input.valueAsNumber;
    const pose = { ...plan.poses[trialId], [name]: input.value === '' ? undefined : value };
    void job.run(() => saveWristPlan(visitId, { ...plan, poses: { ...plan.poses, [trialId]: pose } }));
  }
</script>

{#snippet field({ id, label }: Trial, name: keyof Pose, what: string, placeholder: string, min: number)}
  {const value = $derived(plan.poses[id]?.[name])}
  <input
    type="number"
    step="any"
    {min}
    max="1000"
    {placeholder}
    aria-label="{what} of {label}"
    value={value && name === 'loadN' ? loadInUnit(value, forceUnit.current) : value}
    onchange={({ currentTarget }) => describe(id, name, currentTarget)}
  />
{/snippet}

<section class="card stack">
  <h2>Train on recordings of any joint</h2>
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  <Loaded promise={measured}>
    {#snippet children(measuredIds)}
      {const listed = $derived(
        candidates.filter(({ id, purpose }) => purpose === 'imported' || measuredIds.includes(id)),
      )}
      {const orders = $derived(recordingOrders(listed, plan, measuredIds))}
      {#if listed.length === 0}
        <p class="muted">
          <a href={href('import', { visitId })}>Import recordings</a> with an angle column, or of holds at known
          angles.
        </p>
      {:else}
        <div class="row">
          <button disabled={busy || orders.length === 0} onclick={() => ontrain(orders)}>
            Train on {counted(orders.length, 'recording')}
          </button>
          <span class="muted">
            A recording with no angle column is used once you give the angle that was held.
          </span>
        </div>
        <table aria-label="Recordings">
          <thead><tr><th>Recording</th><th>Angle (°)</th><th>Load ({forceUnit.current})</th></tr></thead>
          <tbody>
            {#each listed as trial (trial.id)}
              <tr>
                <td class="typed">{trial.label}</td>
                <td>
                  {#if measuredIds.includes(trial.id)}Measured{:else}{@render field(
                      trial,
                      'angleDeg',
                      'Angle',
                      'Not used',
                      -360,
                    )}{/if}
                </td>
                <td>{@render field(trial, 'loadN', 'Load', '0', 0)}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/if}
    {/snippet}
  </Loaded>
</section>

<style>
  input {
    width: 8rem;
    padding-block: 0.15em;
  }
</style>
