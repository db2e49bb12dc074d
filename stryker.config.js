// The rules that guard a number or a record: each one's source, and the tests that must catch any change to it.
const RULES = {
  status: [['models/inference/status.ts'], ['models/status']],

  'model-life': [
    ['workflow/visit/models/{admit,origin,standing,training-data}.ts'],
    ['workflow/model-rules'],
  ],

  strength: [
    ['analysis/outcomes/{effort,sensor-faults,held-levels,strength,change}.ts'],
    ['outcomes/{effort,measures}'],
  ],

  pain: [['workflow/prompts/pain-limit.ts', 'workflow/visit/results/pain.ts'], ['workflow/pain']],

  controller: [
    ['devices/**/controller-line.ts', 'workflow/station/controller.svelte.ts'],
    ['devices/controller-line', 'workflow/controller'],
  ],

  assistance: [['analysis/assistance/*.ts'], ['analysis/assistance']],

  // What may leave the backup folder, and what an erasure keeps out. The rest of the backups' code would take hours.
  backup: [
    ['storage/{folder/outdated,folder/current,erasure/sieve}.ts'],
    ['storage/{outdated,erasure,folder}'],
  ],

  merge: [['storage/merge/*.ts'], ['storage/merge']],
};

const rule = RULES[process.env.RULE ?? 'status'];
if (!rule) throw new Error(`Set RULE to one of: ${Object.keys(RULES).join(', ')}.`);
// With Stryker's own `testFiles`, a mutant in a module's constants is switched on too late, and always survives.
process.env.SINEW_TESTS = rule[1].map((name) => `tests/unit/${name}.test.ts`).join(' ');

export default {
  testRunner: 'vitest',
  mutate: rule[0].map((path) => `src/${path}`),
  vitest: { related: false },
  ignorePatterns: ['dist*', 'docs', 'test-results'],
  disableTypeChecks: false,
  reporters: ['clear-text', 'progress-append-only'],
  clearTextReporter: { reportTests: false, logTests: false },
  // A mutant that runs out of time counts as killed, so a busy machine must not be enough for that.
  timeoutMS: 90_000,
  thresholds: { break: 85 },
};
