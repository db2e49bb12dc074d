import { guidanceOf } from '../../../workflow/prompts/guidance';
import type { GuidedRun } from '../../../workflow/prompts/guided-run.svelte';
import { app } from '../../app';
import { t } from '../../format/translate';
import { activityPitches, pitchesOf, SteadyTone } from './force-tone';

/** Gives a run its voice and tones, for as long as the calling component lives. */
export function soundAlong(run: GuidedRun, words: () => string): void {
  const { sound } = app;
  const { phase, problem, clockS } = $derived(run.position);
  const count = $derived(phase === 'countdown' ? Math.ceil(-clockS) : undefined);
  const guidance = $derived(phase === 'effort' ? guidanceOf(run) : undefined);
  // Closed eyes cannot see that the ceiling has been passed.
  const over = $derived(guidance?.advice === 'over');
  const spoken = $derived(over ? t('advice.over').replace('▼ ', '') : words());

  $effect(() => sound.say(spoken));
  $effect(() => () => sound.say(''));
  $effect(() => {
    if (count) sound.playTone('count');
    else if (problem) sound.playTone('problem');
    else if (phase === 'effort') sound.playTone('go');
    else if (phase === 'judging') sound.playTone('end');
  });
  $effect(() => {
    if (over) sound.playTone('problem');
  });
  $effect(() => {
    if (!sound.followsForce) return;
    const tones = [new SteadyTone(sound.audio, 'triangle', 0.16), new SteadyTone(sound.audio, 'sine', 0.08)];
    $effect(() => {
      const { activity } = run.coach;
      const { effortHz, targetHz } = !guidance
        ? {}
        : activity
          ? activityPitches(activity)
          : pitchesOf(guidance);
      tones[0].play(effortHz);
      tones[1].play(targetHz);
    });
    return () => tones.forEach((tone) => tone.stop());
  });
}
