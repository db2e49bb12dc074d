<script lang="ts">
  import { taskLabel } from '../../../recording/task';
  import type { Visit } from '../../../storage/records';
  import { nextStep, type NextStep, type VisitStatus } from '../../../workflow/visit/next-step';
  import { counted } from '../../format/format';
  import { CAVEATS } from '../../model/ModelNotes.svelte';
  import { href } from '../../router.svelte';

  interface Offer {
    stage: number;
    title: string;
    text: string;
    /** The first is the step itself; any others are ways round it. */
    links: [text: string, address: string][];
  }
  interface Props {
    visitId: string;
    visitStatus: VisitStatus;
    side: Visit['side'];
    /** The EMG is still connected from another visit. */
    unchecked: boolean;
  }
  const { visitId, visitStatus, side, unchecked }: Props = $props();
  const to = (view: string): string => href(view, { visitId });

  const { work, connected, interrupted } = $derived(visitStatus);
  const step = $derived(nextStep(visitStatus));
  const forceStages = $derived([
    { name: 'Connect', done: connected },
    { name: 'Strength', done: !!visitStatus.tested },
    { name: 'Exercise', done: false },
    { name: 'Report', done: false },
  ]);
  const modelStages = $derived([
    { name: 'Connect', done: connected },
    {
      name: 'Calibrate',
      done: !interrupted && (!!work.model || work.data.trials.length > 0),
    },
    { name: 'Model', done: !!work.model },
    { name: 'Live', done: false },
  ]);
  const stages = $derived(['strength', 'exercise', 'report'].includes(step) ? forceStages : modelStages);
  const recheck: Offer = $derived({
    stage: 0,
    title: `Check the signal on the ${side} side`,
    text: 'The EMG is still connected from another visit. Place the electrodes for this one, and check each channel.',
    links: [['Check the signal', to('connect')]],
  });
  const offers: Record<NextStep, Offer> = $derived({
    estimate: {
      stage: 3,
      title: `Estimate force: ${taskLabel(work.task)}`,
      text: `${counted(work.unmeasured.length, 'imported trial')} with EMG only. A model can estimate the force, but cannot learn from it.`,
      links: [
        ['Estimate force', to('estimate')],
        ['Connect devices', to('connect')],
      ],
    },
    connect: unchecked
      ? recheck
      : {
          stage: 0,
          title: work.model
            ? 'Connect the EMG to read force live'
            : 'Connect the EMG, the force sensor or both',
          text: work.model
            ? 'The model is ready, and needs no force sensor.'
            : interrupted
              ? 'A calibration was interrupted. It goes on from where it stopped.'
              : 'With no hardware at hand, use the simulated subject or a recording.',
          links: [
            ['Connect devices', to('connect')],
            work.model ? ['See the model', to('model')] : ['Use a recording instead', to('import')],
          ],
        },
    check: {
      stage: 1,
      title: 'See whether the last model still holds',
      text: 'About 20 seconds of effort tell whether it suits today’s electrode placement.',
      links: [
        ['Check the last model', to('check')],
        ['Test strength', to('strength')],
        ['Calibrate afresh', to('calibrate')],
      ],
    },
    calibrate: {
      stage: 1,
      title: `Calibrate: ${taskLabel(work.task)}`,
      text: 'Prompts on the screen lead the subject through a few efforts.',
      links: [
        ['Calibrate', to('calibrate')],
        ['Test strength', to('strength')],
      ],
    },
    weights: {
      stage: 1,
      title: `${visitStatus.weighing ? 'Finish the weights' : 'Calibrate with weights'}: ${taskLabel(work.task)}`,
      text: visitStatus.weighing
        ? 'The holds so far are kept.'
        : 'With no force sensor, three or more known weights give a model. Activation feedback needs none.',
      links: [
        [visitStatus.weighing ? 'Resume the weights' : 'Calibrate with weights', to('weights')],
        ['Train activation', to('activation')],
      ],
    },
    activation: {
      stage: 1,
      title: `Train activation: ${taskLabel(work.task)}`,
      text: 'A model of this task needs a force sensor. Feedback on the muscles themselves needs only the EMG.',
      links: [
        ['Train activation', to('activation')],
        ['Connect a force sensor', to('connect')],
      ],
    },
    'check-without-sensor': {
      stage: 1,
      title: 'See whether the last model still holds',
      text: 'With no force sensor, check it with a known weight, or go on with it under a warning.',
      links: [
        ['Check the last model', to('check')],
        ['Train activation', to('activation')],
      ],
    },
    strength: {
      stage: 1,
      title: `Test strength: ${taskLabel(work.task)}`,
      text: 'Three efforts against the sensor, and then the other side.',
      links: [
        ['Test strength', to('strength')],
        ['Start biofeedback', to('exercise')],
      ],
    },
    exercise: {
      stage: 2,
      title: `Strength is measured: ${taskLabel(work.task)}`,
      text: 'Exercises run on the measured force.',
      links: [
        ['Start biofeedback', to('exercise')],
        ['See the report', to('report')],
      ],
    },
    report: {
      stage: 3,
      title: `Force is measured: ${taskLabel(work.task)}`,
      text: 'The report sets it beside the earlier visits.',
      links: [
        ['See the report', to('report')],
        ['Connect devices', to('connect')],
      ],
    },
    resume: {
      stage: 1,
      title: 'Finish the calibration',
      text: 'It was interrupted. The trials so far are kept.',
      links: [['Resume calibration', to('calibrate')]],
    },
    train: {
      stage: 2,
      title: `Train the model: ${taskLabel(work.task)}`,
      text: work.caveat
        ? CAVEATS[work.caveat]
        : `${counted(work.data.trials.length, 'trial')} to learn from. It trains on this computer.`,
      links: [
        [
          work.caveat === 'provisional' ? 'Finish training' : 'Train the model',
          href('model', { visitId, train: '1' }),
        ],
      ],
    },
    training: {
      stage: 2,
      title: 'The model is training',
      text: 'It goes on while you use other pages.',
      links: [['See its progress', to('model')]],
    },
    review: {
      stage: 2,
      title: 'The model is not good enough to rely on',
      text: work.model?.report.verdict.advice ?? '',
      links: [
        ['See the model', to('model')],
        ['Calibrate again', to(work.model?.origin.byWeights ? 'weights' : 'calibrate')],
      ],
    },
    live: {
      stage: 3,
      title: `Ready: ${taskLabel(work.task)}`,
      text:
        work.model?.standing.state === 'unchecked'
          ? work.model.standing.reason.message
          : work.model?.origin.byWeights
            ? 'Force now comes from the EMG, through a model calibrated with weights.'
            : 'Force now comes from the EMG alone. The force sensor can stay or go.',
      links: [
        ['Go live', to('live')],
        ['Start biofeedback', to('exercise')],
      ],
    },
  });
  const offer = $derived(offers[step]);
</script>

<section class="card stack" aria-label="Next step">
  <ol>
    {#each stages as { name, done }, index (name)}
      <li class={{ done }} aria-current={index === offer.stage ? 'step' : undefined}>
        <span class="mark" aria-hidden="true">{done && index !== offer.stage ? '✓' : index + 1}</span>
        {name}
        {#if done}<span class="visually-hidden">(done)</span>{/if}
      </li>
    {/each}
  </ol>
  <div>
    <h2 class="typed">{offer.title}</h2>
    <p class="muted">{offer.text}</p>
  </div>
  <div class="row">
    {#each offer.links as [text, address], index (text)}
      <a class="button {index === 0 ? 'primary' : 'quiet'}" href={address}>{text}</a>
    {/each}
  </div>
</section>

<style>
  section {
    gap: 1.1rem;
    padding: 1.3rem 1.5rem 1.5rem;
  }
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 0.7rem;
    margin: 0;
    padding: 0;
  }
  li {
    position: relative;
    display: flex;
    gap: 0.5rem;
    align-items: center;
    color: var(--muted);
    font-weight: 550;
  }
  li:not(:last-child) {
    flex: 1;
  }
  li:not(:last-child)::after {
    flex: 1;
    border-top: 2px solid var(--line);
    content: '';
  }
  .mark {
    display: grid;
    place-items: center;
    width: 1.8rem;
    height: 1.8rem;
    border: 2px solid var(--line);
    border-radius: 50%;
    font-size: 0.85rem;
  }
  .done .mark {
    border-color: var(--good);
    color: var(--good);
  }
  li[aria-current] {
    color: var(--text);
  }
  li[aria-current] .mark {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--surface);
  }
  h2 {
    font-size: 1.5rem;
  }
  .primary {
    padding: 0.55em 1.4em;
    font-size: 1.08rem;
  }
</style>
