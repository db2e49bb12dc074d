import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import securityHeaders from './bin/security-headers.json' with { type: 'json' };

// In the page itself, so that it holds on any host. The development server needs a looser one.
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      '<title>',
      `<meta http-equiv="Content-Security-Policy" content="${securityHeaders['Content-Security-Policy']}" />\n    <title>`,
    ),
};

const offline = VitePWA({
  strategies: 'injectManifest',
  srcDir: 'workers',
  filename: 'service-worker.ts',
  injectRegister: false,
  injectManifest: { globPatterns: ['**/*'], maximumFileSizeToCacheInBytes: 50e6, rollupFormat: 'iife' },
  includeManifestIcons: false,
  manifest: {
    name: 'Sinew',
    short_name: 'Sinew',
    description: 'Muscle force from surface EMG, in the browser and offline.',
    theme_color: '#0b6e7f',
    background_color: '#f3f6f7',
    icons: [
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
    ],
  },
});

export default defineConfig({
  // Relative addresses let the build run from any sub-path of a static host.
  base: './',
  plugins: [svelte(), contentSecurityPolicy, offline],
  worker: { format: 'es' },
  // The policy lets no code come from a data: address.
  build: { target: 'es2023', assetsInlineLimit: 0 },
});
