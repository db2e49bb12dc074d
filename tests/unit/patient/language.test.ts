import { afterEach, expect, test, vi } from 'vitest';
import { quantity } from '../../../src/ui/format/format';
import { t, tell } from '../../../src/ui/format/translate';
import { voiceFor } from '../../../src/ui/sound/voice';
import { LANGUAGES } from '../../../src/workflow/platform/language/language.svelte';
import { sensorWords, weightWords } from '../../../src/workflow/visit/protocols/words';
import { app } from '../../support/app';

const CATALOGUES = {};
for (const code of Object.keys(LANGUAGES)) {
  CATALOGUES[code] = (await import(`../../../src/workflow/platform/language/messages/${code}.json`)).default;
  await app.language.load(code);
}

const stemOf = (key: string) => key.split('_')[0];
const stemsOf = (code: string) => [...new Set(Object.keys(CATALOGUES[code]).map(stemOf))].sort();
const slotsOf = (message: string) => (message.match(/{{\w+}}/g) ?? []).sort();

function prompt(code: string) {
  app.openRecords.subject = { language: code } as never;
  app.language.prompting = true;
}
afterEach(() => void (app.language.prompting = false));

test('there are four languages', () => {
  expect(Object.keys(CATALOGUES)).toEqual(expect.arrayContaining(['de', 'en', 'es', 'zh-CN']));
});

test.each(Object.keys(CATALOGUES))(
  '%s has every message, with the same values and each plural form',
  (code) => {
    const messages = CATALOGUES[code];
    expect(stemsOf(code)).toEqual(stemsOf('en'));
    for (const [key, message] of Object.entries(messages)) {
      expect(message.trim(), key).not.toBe('');
      expect(slotsOf(message), key).toEqual(
        slotsOf(CATALOGUES.en[key] ?? CATALOGUES.en[`${stemOf(key)}_other`]),
      );
      if (!key.includes('_')) continue;
      for (let count = 1; count < 200; count++)
        expect(messages[`${stemOf(key)}_${new Intl.PluralRules(code).select(count)}`], key).toBeDefined();
    }
  },
);

test('Chinese has no English word', () => {
  const texts = Object.values(CATALOGUES['zh-CN']).map((message) => message.replace(/{{\w+}}/g, ''));
  expect(texts.filter((text) => /[a-z]{2}/i.test(text))).toEqual([]);
});

test('prompts follow the subject’s language and number format, and the clinician’s screens do not', () => {
  prompt('de');
  expect(tell(weightWords(1.5))).toBe('Nehmen Sie das Gewicht von 1,5 kg');
  expect(tell(sensorWords({ region: 'knee', kind: 'extension' }))).toBe(
    'Strecken Sie das Knie, gegen das Polster',
  );
  expect([1, 2].map((count) => t('briefing.steps', { count, time: '<1>' }))).toEqual([
    '1 Schritt in <1>',
    '2 Schritte in <1>',
  ]);
  expect(quantity(3.25, 'N', 2)).toBe('3,25 N');
  app.language.prompting = false;
  expect([t('run.stop'), quantity(3.25, 'N', 2)]).toEqual(['Stop', '3.25 N']);
});

test('an unknown language falls back to English, and a user’s text stays text', () => {
  prompt('not a language');
  expect(t('check.title', { task: '$t(run.stop) {{task}}' })).toBe('A short check: $t(run.stop) {{task}}');
});

test('the voice is on the device, and speaks the language', () => {
  const voice = (lang: string, localService = true) => ({ lang, localService, default: false });
  const voices = [voice('zh-CN', false), voice('zh-HK'), voice('es_MX'), voice('zh-CN'), voice('')];
  expect(['zh-CN', 'es', 'de'].map((code) => voiceFor(code, voices))).toEqual([
    voices[3],
    voices[2],
    undefined,
  ]);
});

test('a cause is told by its code, and in English too while the clinician is there', () => {
  const flat = { code: 'electrode-flat', message: 'Biceps is flat.' };
  expect(app.language.explain(flat)).toBe(flat.message);
  prompt('de');
  expect(app.language.explain(flat)).toBe('Eine Elektrode liefert kein gutes Signal. Biceps is flat.');
  const locked = vi.spyOn(app.subjectMode, 'active', 'get').mockReturnValue(true);
  expect(app.language.explain(flat)).toBe('Eine Elektrode liefert kein gutes Signal.');
  expect(app.language.explain({ ...flat, code: 'unforeseen' })).toBe(CATALOGUES.de['cause.other']);
  locked.mockRestore();
});
