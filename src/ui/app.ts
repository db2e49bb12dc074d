import type { App } from './state.svelte';

/** The one app, which `main.ts` makes. Only `ui` reaches it this way: the workflow is handed the parts that it needs. */
export let app: App;

export function setApp(made: App): void {
  app = made;
}
