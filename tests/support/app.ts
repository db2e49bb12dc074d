import { setApp } from '../../src/ui/app';
import { App } from '../../src/ui/state.svelte';

/** An app that has not been started, for the code of `ui` to find. */
export const app = new App();
setApp(app);
