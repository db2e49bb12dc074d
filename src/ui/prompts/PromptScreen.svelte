<script lang="ts">
  import { onDestroy, type Snippet } from 'svelte';
  import type { Visit } from '../../storage/records';
  import type { GuidedRun } from '../../workflow/prompts/guided-run.svelte';
  import { effortS, type Step } from '../../workflow/visit/protocols/step';
  import { app } from '../app';
  import { t } from '../format/translate';
  import FirstEstimate from './FirstEstimate.svelte';
  import PainQuestion from './PainQuestion.svelte';
  import { soundAlong } from './sound/run-sounds.svelte';
  import SoundChoice from './sound/SoundChoice.svelte';
  import Stage from './Stage.svelte';
  import { wordingOf } from './wording';

  interface Props {
    /** Stopped when this screen goes away. */
    run: GuidedRun;
    /** The limb to work with. */
    side?: Visit['side'];
    /** Takes the place of the force track during an effort. */
    feedback?: Snippet<[Step]>;
    /** Takes the place of the drawing of the posture. */
    drawing?: Snippet<[Step]>;
    /** At the foot of the screen, for warnings and running scores. */
    children?: Snippet;
  }
  const { run: given, side, feedback, drawing, children }: Props = $props();
  // svelte-ignore state_referenced_locally
  const run = given;
  const { steps } = run.coach;

  const { phase, index, problem, clockS } = $derived(run.position);
  const { headline, remedy, cause } = $derived(wordingOf(run));
  const shownSide = $derived(run.step.side ?? side);
  const place = $derived({ at: Math.min(index + 1, steps.length), all: steps.length });

  soundAlong(run, () => [headline, remedy].filter(Boolean).join('. '));
  onDestroy(run.stop);

  // Enter and Space press the button that the subject needs now. A second press of Stop must not rate pain.
  let screen: HTMLDialogElement;
  const waiting = $derived(phase === 'waiting');
  $effect(() =>
    screen.querySelector<HTMLElement>(run.pause ? 'h2' : waiting ? '.primary' : '.stop')?.focus(),
  );

  function stopOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    run.interrupt();
  }
</script>

<svelte:window onkeydown={stopOnEscape} />

<dialog
  bind:this={screen}
  aria-label={t('run.name')}
  onclose={run.stop}
  {@attach (dialog) => dialog.showModal()}
>
  <div class="bar">
    <b>{t(run.step.purpose === 'exercise' ? 'run.repetition' : 'run.step', place)}</b>
    {#if shownSide}<span class="badge">{t(`side.${shownSide}`)}</span>{/if}
    {#if run.simulated}<span class="badge warn">{t('simulated')}</span>{/if}
    <progress
      value={index + Math.max(0, clockS) / effortS(run.step)}
      max={steps.length}
      aria-label={t('run.done')}
    ></progress>
    <span class="sound"><SoundChoice step={run.step} /></span>
  </div>
  <h2 tabindex="-1" aria-live="assertive" class={{ long: headline.length > 36 }}>{headline}</h2>
  {#if run.pause === 'asking' || run.pause === 'storing'}
    <div class="held"><PainQuestion onrate={run.ratePain} /></div>
  {:else if run.pause || waiting || run.obstacle}
    <div class="held">
      {#if remedy}<p class="remedy">{remedy}</p>{/if}
      {#if cause}<p class="muted">{app.language.explain(cause)}</p>{/if}
      <div class="row choices">
        {#if run.pause}
          {#if run.pause === 'offering'}<button class="primary" onclick={run.resume}>
              {t('run.retry')}
            </button>{/if}
          <button onclick={run.stop}>{t('run.end')}</button>
        {:else if waiting}
          <button class="primary" onclick={run.proceed}>{t(problem ? 'run.retry' : 'run.continue')}</button>
          {#if problem?.code === 'loaded-baseline'}<button onclick={run.zeroAndProceed}>
              {t('run.zero')}
            </button>{/if}
          {#if run.skippable}<button onclick={run.skip}>{t('run.skip')}</button>{/if}
        {/if}
      </div>
    </div>
  {:else}
    <Stage {run} side={shownSide} {feedback} {drawing} />
  {/if}
  <div class="foot">
    {#if !run.pause}
      <div class="notes"><FirstEstimate />{@render children?.()}</div>
      <button class="stop" onclick={run.interrupt}>{t('run.stop')}</button>
    {/if}
  </div>
</dialog>

<style>
  /* Everything is sized by the window, so that nothing leaves it at any zoom. */
  dialog[open] {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) auto / minmax(0, 1fr);
    gap: 0.4em;
    width: 100vw;
    max-width: none;
    height: 100dvh;
    max-height: none;
    padding: 0.5em 1.2em;
    border: 0;
    border-radius: 0;
    background: var(--page);
    font-size: clamp(14px, 3vmin, 34px);
    touch-action: manipulation;
  }
  .bar {
    display: flex;
    gap: 0.7em;
    align-items: center;
    font-size: max(13px, 0.75em);
    white-space: nowrap;
  }
  .badge {
    font-size: inherit;
  }
  progress {
    flex: 1;
    min-width: 0;
    height: 0.45em;
    overflow: hidden;
    border-radius: 1em;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--line);
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
  /* Of one height, so that the picture below never jumps. */
  h2 {
    display: grid;
    place-content: center;
    height: 1.6em;
    outline: none;
    font-size: 2.6em;
    letter-spacing: -0.02em;
    line-height: 1.08;
    text-align: center;
    text-wrap: balance;
  }
  h2.long {
    height: 2.26em;
    font-size: 1.84em;
  }
  .held {
    display: flex;
    flex-direction: column;
    gap: 0.8em;
    align-items: center;
    justify-content: safe center;
    overflow: auto;
    text-align: center;
  }
  .remedy,
  .choices {
    font-size: 1.5em;
  }
  .choices {
    gap: 0.8em;
    justify-content: center;
    padding: 0.3em;
  }
  .choices button {
    padding: 0.5em 1.4em;
  }
  .foot {
    display: grid;
    gap: 0.3em;
  }
  .notes {
    font-size: max(13px, 0.85em);
  }
  /* In the middle, for a subject who neglects one side. */
  .stop {
    justify-self: center;
    width: 60%;
    min-height: 44px;
    padding: 0.2em;
    border-color: var(--bad);
    background: var(--bad);
    color: var(--surface);
    font-size: 1.5em;
  }
  @media (orientation: portrait) {
    h2 {
      height: 2.6em;
    }
    h2.long {
      height: 3.67em;
    }
  }
  @media (max-width: 60rem) {
    .sound {
      display: none;
    }
  }
</style>
