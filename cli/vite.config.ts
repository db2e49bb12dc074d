// Bundles the commands and the library for Node with all that they use, so that the installed package depends on nothing.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defineConfig, type Plugin } from 'vite';
import { ownEngine } from '../lib/own-engine.ts';
import { licenceNotices } from '../scripts/licences/notices.ts';

const WASM = 'tfjs-backend-wasm-simd.wasm';
const licences = licenceNotices();

// The back end reads this file from the folder of its own code.
const wasmBinary: Plugin = {
  name: 'wasm-binary',
  generateBundle() {
    const path = createRequire(import.meta.url).resolve(`@tensorflow/tfjs-backend-wasm/dist/${WASM}`);
    this.emitFile({ type: 'asset', fileName: WASM, source: readFileSync(path) });
  },
};

export default defineConfig({
  publicDir: false,
  plugins: [wasmBinary, ownEngine, licences.collect(), licences.emit],
  define: { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' },
  ssr: {
    noExternal: true,
    // TensorFlow.js loads the first only to fetch a model, which Sinew never does.
    // The other two are optional accelerators of `ws`.
    external: ['node-fetch', 'bufferutil', 'utf-8-validate'],
    // The builds that Node itself picks, and so the ones that the npm scripts run.
    resolve: { mainFields: ['main'], conditions: ['node'] },
  },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    target: 'node26',
    outDir: 'dist-cli',
    rolldownOptions: {
      input: ['cli/evaluate.ts', 'cli/inspect.ts', 'cli/outputs/outputs.ts', 'lib/library.ts'],
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
