<script lang="ts">
  import { withoutGlitches } from '../../../analysis/outcomes/sensor-faults';
  import { loadRecording } from '../../../storage/samples';
  import { isCounted, type MaximalEffort } from '../../../workflow/visit/trials/strength';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { force } from '../../format/force';
  import { SIDES } from '../../format/format';
  import { href } from '../../router.svelte';
  import ExcludeBox from '../../visit/ExcludeBox.svelte';

  /** Of one task, oldest first. All are drawn to one scale. */
  const { efforts }: { efforts: MaximalEffort[] } = $props();
  const job = new Job();
  const MOST_POINTS = 240;
  const topN = $derived(1.15 * Math.max(1, ...efforts.map(({ peakN }) => peakN)));

  /** With time from 0 to 1. */
  async function pointsOf(trialId: string, direction: number): Promise<string> {
    const { forceN } = await loadRecording(trialId);
    if (!forceN) return '';
    const { timesS, values } = withoutGlitches(forceN);
    const [firstS, spanS] = [timesS[0], timesS[timesS.length - 1] - timesS[0]];
    const stride = Math.ceil(values.length / MOST_POINTS);
    return [...values]
      .flatMap((value, at) => (at % stride ? [] : `${(timesS[at] - firstS) / spanS},${-direction * value}`))
      .join(' ');
  }
</script>

{#each Map.groupBy(efforts, ({ side }) => side) as [side, ofSide] (side)}
  <div class="curves">
    {#each ofSide as effort, at (effort.trial.id)}
      {const { trial, peakN, problem, direction } = $derived(effort)}
      {const trialId = $derived(trial.id)}
      {const name = $derived(`${SIDES[side]} ${at + 1}`)}
      <figure class={[side, { out: !isCounted(effort) }]}>
        <svg
          viewBox="0 {-topN} 1 {1.05 * topN}"
          preserveAspectRatio="none"
          role="img"
          aria-label="Force over time, {name}"
        >
          {#await pointsOf(trialId, direction) then points}<polyline {points} />{/await}
        </svg>
        <figcaption class="row small">
          <a href={href('trial', { trialId })}>{name}</a>
          <strong>{problem ? 'Not counted' : force(peakN)}</strong>
          <label class="inline push"><ExcludeBox {trial} {job} label="Exclude {name}" /> Exclude</label>
          {#if problem}<span class="muted">{problem.message}</span>{/if}
        </figcaption>
      </figure>
    {/each}
  </div>
{/each}
{#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}

<style>
  .curves {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr));
    gap: 0.4rem 1.2rem;
  }
  figure {
    margin: 0;
    color: var(--text);
  }
  svg {
    display: block;
    width: 100%;
    height: 3.4rem;
  }
  polyline {
    fill: none;
    stroke: light-dark(#2563c9, #7fb0ff);
    stroke-width: 2;
    vector-effect: non-scaling-stroke;
  }
  .left polyline {
    stroke: light-dark(#c2571a, #f5a066);
  }
  .out polyline {
    stroke: var(--muted);
    stroke-dasharray: 3 3;
  }
  figcaption {
    gap: 0 0.6rem;
  }
</style>
