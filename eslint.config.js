import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noFolderCircles } from './scripts/no-folder-circles.js';

// What each folder of src may import besides itself.
const LAYERS = {
  recording: [],
  signal: ['recording'],
  compute: ['recording', 'signal'],
  models: ['recording', 'signal', 'compute'],
  analysis: ['recording', 'signal', 'compute', 'models'],
  devices: ['recording', 'signal'],
  files: ['recording', 'signal', 'models'],
  storage: ['recording', 'signal', 'models', 'analysis', 'devices'],
  workflow: ['recording', 'signal', 'compute', 'models', 'analysis', 'devices', 'files', 'storage'],
};
// Lowest first. Each floor of the workflow imports only from those before it.
const FLOORS = ['platform', 'station', 'visit', 'prompts', 'activities', 'programme', 'summaries', 'demo'];
const PORTABLE = [
  'recording',
  'signal',
  'compute',
  'models',
  'analysis',
  'files',
  'devices/drivers',
  'devices/decoding',
  'devices/clock',
];

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const barred = [...Object.keys(LAYERS), 'ui'].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: `${layer} may not import this layer.` },
  ];
  if (layer !== 'workflow') patterns.push({ regex: '^(svelte|chart\\.js)', message: `${layer} has no UI.` });
  if (layer !== 'storage') patterns.push({ regex: '^idb$', message: 'Only storage opens IndexedDB.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

const floorZones = FLOORS.slice(0, -1).map((floor, i) => ({
  target: `src/workflow/${floor}`,
  from: FLOORS.slice(i + 1).map((higher) => `src/workflow/${higher}`),
  message: `${floor} may not import a higher floor.`,
}));

export default ts.config(
  { ignores: ['dist', 'dist-cli', 'test-results', '.stryker-tmp', 'src/compute/simd/binary.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  svelte.configs.prettier,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off', 'svelte/prefer-svelte-reactivity': 'off' },
  },
  {
    files: ['{src,workers,cli,lib}/**/*.{ts,svelte}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js'] })],
    },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'AssignmentExpression[left.type=ArrayPattern][right.type=ArrayExpression]',
          message: 'Assign one thing at a time.',
        },
      ],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones: floorZones }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  ...layerRules,
  {
    files: ['src/**/*.{ts,svelte}'],
    plugins: { sinew: { rules: { 'no-folder-circles': noFolderCircles } } },
    rules: { 'sinew/no-folder-circles': 'error' },
  },
  {
    files: PORTABLE.map((layer) => `src/${layer}/**`),
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'indexedDB', 'localStorage'] },
  },
  {
    files: ['src/{storage,workflow}/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['hash', 'href', 'search', 'pathname'].map((property) => ({
          object: 'location',
          property,
          message: 'Only ui reads the address.',
        })),
      ],
    },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
