import { language } from '../../workflow/platform/language/language.svelte';
import { voiceFor } from './voice';

type SoundMode = 'off' | 'tones' | 'spoken';

const KEY = 'sinew-sound';
const FORCE_KEY = 'sinew-force-tone';
const TONES_HZ = { count: 520, go: 880, end: 390, problem: 220 };

const installedVoices = (): SpeechSynthesisVoice[] => globalThis.speechSynthesis?.getVoices() ?? [];

let mode = $state((localStorage.getItem(KEY) ?? 'tones') as SoundMode);
let followsForce = $state(localStorage.getItem(FORCE_KEY) === 'on');
let voices = $state.raw(installedVoices());
let audio: AudioContext | undefined;
globalThis.speechSynthesis?.addEventListener('voiceschanged', () => (voices = installedVoices()));

const voice = $derived(voiceFor(language.preferred, voices));

export function audioContext(): AudioContext {
  audio ??= new AudioContext();
  void audio.resume();
  return audio;
}

export const sound = {
  get canSpeak(): boolean {
    return voice !== undefined;
  },
  get mode(): SoundMode {
    return mode === 'spoken' && !voice ? 'tones' : mode;
  },
  set mode(chosen: SoundMode) {
    localStorage.setItem(KEY, (mode = chosen));
  },
  /** A continuous tone follows the force. */
  get followsForce(): boolean {
    return followsForce && mode !== 'off';
  },
  set followsForce(chosen: boolean) {
    followsForce = chosen;
    localStorage.setItem(FORCE_KEY, chosen ? 'on' : 'off');
  },
};

export function playTone(kind: keyof typeof TONES_HZ): void {
  if (mode === 'off') return;
  const audio = audioContext();
  const endS = audio.currentTime + (kind === 'count' ? 0.15 : 0.45);
  const oscillator = new OscillatorNode(audio, { frequency: TONES_HZ[kind] });
  const fade = new GainNode(audio);
  fade.gain.setValueAtTime(0.25, audio.currentTime).exponentialRampToValueAtTime(0.001, endS);
  oscillator.connect(fade).connect(audio.destination);
  oscillator.start();
  oscillator.stop(endS);
}

/** Cuts off whatever is being said: a late prompt is a wrong one. */
export function say(text: string): void {
  if (mode !== 'spoken' || !voice) return;
  speechSynthesis.cancel();
  if (text)
    speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang }));
}
