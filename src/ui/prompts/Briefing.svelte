<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Reason } from '../../recording/refusal';
  import type { Visit } from '../../storage/records';
  import { peakShare, totalS, type Step } from '../../workflow/visit/protocols/step';
  import { app } from '../app';
  import { t } from '../format/translate';
  import Outline from './pictures/Outline.svelte';
  import PostureDrawing from './pictures/PostureDrawing.svelte';
  import SoundChoice from './sound/SoundChoice.svelte';
  import Trouble from './Trouble.svelte';
  import { roughWords } from './wording';

  interface Props {
    visit: Visit;
    title: string;
    steps: Step[];
    /** What keeps the prompts from starting, if anything does. */
    obstacle?: Reason;
    /** The buttons. */
    children: Snippet;
  }
  const { visit, title, steps, obstacle, children }: Props = $props();
  const effort = $derived(steps.find((step) => peakShare(step) > 0) ?? steps[0]);
  const aim = $derived.by(() => {
    if (effort.segments.some(({ prompt }) => prompt === 'prompt.stars')) return t('briefing.balloon');
    if (effort.segments[0].prompt === 'prompt.raiseLoad') return t('briefing.load');
    return t(steps.some(({ showsTarget }) => showsTarget) ? 'briefing.band' : 'briefing.follow');
  });
  const length = $derived({ count: steps.length, time: roughWords(totalS(steps)) });
</script>

<section class="card stack">
  <div class="top">
    <div class="stack">
      <div>
        <h2 class="typed">{title}</h2>
        <p class="muted length">
          {t(effort.purpose === 'exercise' ? 'briefing.repetitions' : 'briefing.steps', length)}
        </p>
      </div>
      <ul>
        <li>{aim}</li>
        <li>{t('briefing.posture')}</li>
        <li>{t('briefing.stop')}</li>
      </ul>
      <Outline {steps} />
    </div>
    <div class="drawing">
      <PostureDrawing step={effort} side={effort.side ?? visit.side} working={peakShare(effort) > 0} />
    </div>
  </div>
  <Trouble tone="warn" cause={obstacle} devicesOf={visit.id} />
  <div class="row">
    <div class="row buttons">{@render children()}</div>
    <span class="push"><SoundChoice step={effort} /></span>
  </div>
  {#if !app.language.isEnglish}<p class="muted small">{t('unreviewed')}</p>{/if}
</section>

<style>
  section {
    gap: 1.3rem;
    padding: 1.6rem 1.9rem;
  }
  .top {
    display: grid;
    grid-template-columns: minmax(0, 1fr) min(32%, 19rem);
    gap: 2rem;
    align-items: center;
  }
  .drawing {
    aspect-ratio: 1;
  }
  h2 {
    font-size: 2.1rem;
    letter-spacing: -0.01em;
    line-height: 1.25;
  }
  .length {
    font-size: 1.2rem;
  }
  ul {
    margin: 0;
    padding-left: 1.2em;
    font-size: 1.35rem;
    line-height: 1.6;
  }
  .buttons :global(.primary) {
    padding: 0.5em 1.4em;
    font-size: 1.4rem;
  }
</style>
