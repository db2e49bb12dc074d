import { mount } from 'svelte';
import App from './ui/App.svelte';
import './ui/theme.css';
import { watchForUnsavedChanges } from './workflow/backup-status.svelte';
import { prepareOffline } from './workflow/installation.svelte';

watchForUnsavedChanges();
mount(App, { target: document.getElementById('app') ?? document.body });
void prepareOffline();
