<script lang="ts">
  import type { Trial } from '../../../storage/records';
  import { wristSteps } from '../../../workflow/activities/wrist/steps';
  import { holdsOf, saveWristPlan, type WristPlan } from '../../../workflow/activities/wrist/wrist';
  import { obstacleIn } from '../../../workflow/station/obstacle';
  import { totalS, type Step } from '../../../workflow/visit/protocols/step';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import { counted, roughly } from '../../format/format';
  import { t } from '../../format/translate';
  import Trouble from '../../prompts/Trouble.svelte';
  import { roughWords } from '../../prompts/wording';
  import ProtocolForm from './ProtocolForm.svelte';
  import WristDrawing from './WristDrawing.svelte';

  interface Props {
    visitId: string;
    trials: Trial[];
    plan: WristPlan;
    busy: boolean;
    onstart: (steps: Step[]) => void;
    ontrain: () => void;
  }
  const { visitId, trials, plan, busy, onstart, ontrain }: Props = $props();
  const editing = new Job();

  const done = $derived(holdsOf(trials).map(({ pose }) => pose));
  const [all, left] = $derived([
    wristSteps(plan.protocol, app.forceUnit.current),
    wristSteps(plan.protocol, app.forceUnit.current, done),
  ]);
  const steps = $derived(left.length > 0 ? left : all);
  const verb = $derived(
    left.length === all.length ? 'start.holds' : left.length > 0 ? 'start.holdsRest' : 'start.holdsAgain',
  );
  const obstacle = $derived(obstacleIn(app.station.state, 'none'));
</script>

<div class={{ 'with-aside': !app.subjectMode.active }}>
  <section class="card briefing">
    <div class="stack">
      <h2>{t('wrist.title')}</h2>
      <p class="muted">
        {#if !app.language.isEnglish}{t('briefing.steps', {
            count: steps.length,
            time: roughWords(totalS(steps)),
          })}{:else}{counted(steps.length, 'hold')} in {roughly(totalS(steps))}{#if done.length > 0}; {done.length}
            recorded so far{/if}{/if}
      </p>
      <ul>
        <li>{t('wrist.support')}</li>
        <li>{t('wrist.weights')}</li>
        <li>{t('briefing.stop')}</li>
      </ul>
      <Trouble tone="warn" cause={obstacle} devicesOf={visitId} />
      {#if editing.error}<Notice tone="bad">{editing.error}</Notice>{/if}
      <div class="row">
        <button
          class="primary"
          disabled={busy || editing.busy || !!obstacle || !!editing.error}
          onclick={() => onstart(steps)}
        >
          {t(verb)}
        </button>
        {#if done.length > 0 && app.language.isEnglish}<button disabled={busy} onclick={ontrain}>
            Train on {counted(done.length, 'hold')}
          </button>{/if}
      </div>
    </div>
    <WristDrawing angleDeg={120} loadN={Math.max(...plan.protocol.loadsN)} />
  </section>
  {#if !app.subjectMode.active}
    <ProtocolForm
      protocol={plan.protocol}
      onchange={(read) => editing.run(() => saveWristPlan(visitId, { ...plan, protocol: read() }))}
    />
  {/if}
</div>

<style>
  .with-aside {
    align-items: stretch;
  }
  .briefing {
    display: grid;
    grid-template-columns: 3fr 2fr;
    gap: 1.5rem;
    align-items: center;
    padding: 1.6rem 1.9rem;
  }
  h2 {
    font-size: 1.7rem;
    line-height: 1.2;
  }
  p,
  ul,
  button {
    font-size: 1.2rem;
  }
  ul {
    margin: 0;
    padding-left: 1.2em;
  }
</style>
