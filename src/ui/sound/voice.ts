type Voice = Pick<SpeechSynthesisVoice, 'lang' | 'localService' | 'default'>;

/** With its script, so that a Cantonese voice does not read Simplified Chinese. */
function spokenForm(code: string): string {
  try {
    const { language, script } = new Intl.Locale(code.replace('_', '-')).maximize();
    return `${language}-${script}`;
  } catch {
    return code;
  }
}

/** Never a remote voice, which would send the prompts to a server. */
export function voiceFor<Found extends Voice>(code: string, voices: Found[]): Found | undefined {
  const usable = voices.filter(
    ({ localService, lang }) => localService && spokenForm(lang) === spokenForm(code),
  );
  return usable.find((voice) => voice.default) ?? usable[0];
}
