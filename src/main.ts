import { mount } from 'svelte';
import { setApp } from './ui/app';
import Shell from './ui/shell/Shell.svelte';
import { App } from './ui/state.svelte';
import './ui/theme.css';

const app = new App();
setApp(app);
app.start();
mount(Shell, { target: document.getElementById('app') ?? document.body });
