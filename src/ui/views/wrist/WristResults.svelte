<script lang="ts">
  import type { WristFeatureSet } from '../../../analysis/wrist/features';
  import type { WristPreset } from '../../../analysis/wrist/model';
  import { CORRELATED } from '../../../analysis/wrist/report';
  import { extent } from '../../../signal/statistics';
  import type { StoredWristModel } from '../../../workflow/activities/wrist/wrist';
  import Notice from '../../components/Notice.svelte';
  import { wristLoad } from '../../format/force';
  import { quantity } from '../../format/format';
  import AngleTable from './AngleTable.svelte';

  interface Props {
    stored: StoredWristModel;
    busy: boolean;
    onpreset: (preset: WristPreset) => void;
  }
  const { stored, busy, onpreset }: Props = $props();
  const { model, report } = $derived(stored);
  const SETS: Record<WristFeatureSet, string> = {
    rms: 'RMS alone',
    published: 'Fused, as published',
    tuned: 'Fused, tuned',
  };
  const SHORT_NAMES = { rms: 'RMS', mav: 'MAV', medianHz: 'MDF', meanHz: 'MNF' };
  /** An interval that spans more than this share of the trained range says little. */
  const VAGUE = 0.5;

  let shown: WristFeatureSet = $derived(model.preset);
  const { rmsErrorDeg, loadAccuracy, rows } = $derived(report.evaluations[model.preset]);
  const widestDeg = $derived(extent(model.marginsDeg.flat())[1]);
  const vague = $derived(2 * widestDeg > VAGUE * (model.rangeDeg[1] - model.rangeDeg[0]));
  const severalLoads = $derived(report.loadsN.length > 1);
  const caveats = $derived(
    [
      severalLoads
        ? 'Any other load is taken for one of these, and the interval may then be too narrow.'
        : 'There was one load, so no load is recognised and one network gives the angle.',
      model.cleaning.layout.channels.length > 1
        ? ''
        : 'One channel can seldom tell angle from load, or flexion from extension; add an electrode on the opposite side.',
      report.withinTrial
        ? 'A pose that was recorded once is tested on the other half of its own trial, which flatters the figures; record another round.'
        : '',
      report.banded || rows.some(({ unseen }) => unseen)
        ? ''
        : 'No unseen angle was tested, so the interval is known to hold only at the trained angles.',
    ].filter(Boolean),
  );
</script>

<Notice tone={vague ? 'warn' : 'good'}>
  <b>On left-out data the angle is off by {quantity(rmsErrorDeg, '', 1)}° RMS</b>{#if severalLoads}, and the
    load is recognised {quantity(100 * loadAccuracy, '%')} of the time{/if}. The 95% interval is up to ±{quantity(
    widestDeg,
    '',
  )}° and held {quantity(100 * report.coverage, '%')} of the angles.
  {#if vague}That is wide for the range that was trained, so take the angle as rough.{/if}
</Notice>
{#if caveats.length > 0}<Notice>{caveats.join(' ')}</Notice>{/if}
<div class="columns">
  <section class="card stack">
    <h2>Angle by load: {SETS[shown]}</h2>
    <AngleTable {report} guided={stored.guided} evaluation={report.evaluations[shown]} />
  </section>
  <div class="stack">
    <section class="card stack">
      <h2>RMS alone against fused features</h2>
      <table aria-label="Feature sets">
        <thead>
          <tr>
            <th>Features</th><th class="number">RMS error</th>
            {#if severalLoads}<th class="number">Load recognised</th>{/if}
            <th><span class="visually-hidden">Use</span></th>
          </tr>
        </thead>
        <tbody>
          {#each Object.keys(SETS) as WristFeatureSet[] as set (set)}
            {const scores = $derived(report.evaluations[set])}
            <tr>
              <td>
                <label class="inline">
                  <input type="radio" name="features" value={set} bind:group={shown} />{SETS[set]}
                </label>
              </td>
              <td class="number">{quantity(scores.rmsErrorDeg, '', 1)}°</td>
              {#if severalLoads}<td class="number">{quantity(100 * scores.loadAccuracy, '%')}</td>{/if}
              <td class="actions">
                {#if set === model.preset}
                  <span class="badge good">In use</span>
                {:else if set !== 'rms'}
                  <button
                    class="quiet"
                    disabled={busy}
                    aria-label="Use {SETS[set]}"
                    onclick={() => onpreset(set)}
                  >
                    Use
                  </button>
                {/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </section>
    <section class="card stack">
      <h2>Correlation between the features</h2>
      <table aria-label="Correlations">
        <thead>
          <tr>
            <th>Pair</th>{#each report.loadsN as loadN (loadN)}<th class="number">
                {wristLoad(loadN)}
              </th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each CORRELATED as [a, b], pair (pair)}
            <tr>
              <th scope="row">{SHORT_NAMES[a]} and {SHORT_NAMES[b]}</th>
              {#each report.correlations[pair] as rho, load (load)}<td class="number">
                  {quantity(rho, '', 2)}
                </td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
      <p class="muted small">
        Pearson’s ρ, averaged over the channels. MDF is median frequency and MNF mean frequency.
      </p>
    </section>
  </div>
</div>

<style>
  input {
    margin: 0;
  }
</style>
