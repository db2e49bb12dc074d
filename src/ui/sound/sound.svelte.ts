import type { Language } from '../../workflow/platform/language/language.svelte';
import { Remembered } from '../../workflow/platform/remembered.svelte';
import { voiceFor } from './voice';

type SoundMode = 'off' | 'tones' | 'spoken';

const TONES_HZ = { count: 520, go: 880, end: 390, problem: 220 };

/** The tones and the voice that go with prompts. */
export class Sound {
  private readonly chosenMode = new Remembered('sinew-sound');
  private readonly forceTone = new Remembered('sinew-force-tone');
  private voices = $state.raw<SpeechSynthesisVoice[]>([]);
  private readonly voice = $derived.by(() => voiceFor(this.language.preferred, this.voices));
  private context: AudioContext | undefined;

  constructor(private readonly language: Language) {}

  watch(): void {
    const list = (): void => void (this.voices = globalThis.speechSynthesis?.getVoices() ?? []);
    list();
    globalThis.speechSynthesis?.addEventListener('voiceschanged', list);
  }

  get audio(): AudioContext {
    this.context ??= new AudioContext();
    void this.context.resume();
    return this.context;
  }

  get canSpeak(): boolean {
    return this.voice !== undefined;
  }

  get mode(): SoundMode {
    const mode = (this.chosenMode.value ?? 'tones') as SoundMode;
    return mode === 'spoken' && !this.voice ? 'tones' : mode;
  }

  set mode(chosen: SoundMode) {
    this.chosenMode.value = chosen;
  }

  /** A continuous tone follows the force. */
  get followsForce(): boolean {
    return this.forceTone.value === 'on' && this.mode !== 'off';
  }

  set followsForce(chosen: boolean) {
    this.forceTone.value = chosen ? 'on' : 'off';
  }

  playTone(kind: keyof typeof TONES_HZ): void {
    if (this.mode === 'off') return;
    const { audio } = this;
    const endS = audio.currentTime + (kind === 'count' ? 0.15 : 0.45);
    const oscillator = new OscillatorNode(audio, { frequency: TONES_HZ[kind] });
    const fade = new GainNode(audio);
    fade.gain.setValueAtTime(0.25, audio.currentTime).exponentialRampToValueAtTime(0.001, endS);
    oscillator.connect(fade).connect(audio.destination);
    oscillator.start();
    oscillator.stop(endS);
  }

  /** Cuts off whatever is being said: a late prompt is a wrong one. */
  say(text: string): void {
    const { mode, voice } = this;
    if (mode !== 'spoken' || !voice) return;
    speechSynthesis.cancel();
    if (text)
      speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang }));
  }
}
