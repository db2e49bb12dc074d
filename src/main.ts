import { mount } from 'svelte';
import App from './ui/App.svelte';
import './ui/theme.css';
import { prepareOffline } from './workflow/installation.svelte';

mount(App, { target: document.getElementById('app') ?? document.body });
void prepareOffline();
