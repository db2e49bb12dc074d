// The library for a page or a worker. Its WebAssembly is inlined, so that any bundler can take it as it is.
import { defineConfig } from 'vite';
import { licenceNotices } from '../scripts/licences/notices.ts';
import { ownEngine } from './own-engine.ts';

const licences = licenceNotices();

export default defineConfig({
  publicDir: false,
  plugins: [ownEngine, licences.collect(), licences.emit],
  build: {
    target: 'es2025',
    outDir: 'dist-cli/browser',
    reportCompressedSize: false,
    lib: { entry: 'lib/library.ts', formats: ['es'], fileName: 'library' },
  },
});
