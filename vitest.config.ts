import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [svelte()],
  test: {
    include: process.env.SINEW_TESTS?.split(' ') ?? ['tests/unit/**/*.test.ts'],
    // Node's own localStorage warns at every look, and keeps nothing.
    execArgv: ['--no-experimental-webstorage'],
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
