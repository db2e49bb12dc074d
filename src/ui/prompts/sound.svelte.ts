export type SoundMode = 'off' | 'tones' | 'spoken';

const KEY = 'sinew-sound';
const TONES_HZ = { count: 520, go: 880, end: 390, problem: 220 };

/** A remote voice would send the prompts to a server. */
function onDeviceVoice(): SpeechSynthesisVoice | undefined {
  const voices = globalThis.speechSynthesis?.getVoices() ?? [];
  const usable = voices.filter(({ localService, lang }) => localService && lang.startsWith('en'));
  return usable.find((voice) => voice.default) ?? usable[0];
}

let mode = $state((localStorage.getItem(KEY) ?? 'tones') as SoundMode);
let voice = $state.raw(onDeviceVoice());
let audio: AudioContext | undefined;
globalThis.speechSynthesis?.addEventListener('voiceschanged', () => (voice = onDeviceVoice()));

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
};

export function playTone(kind: keyof typeof TONES_HZ): void {
  if (mode === 'off') return;
  audio ??= new AudioContext();
  void audio.resume();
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
