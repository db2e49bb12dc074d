import { mount } from 'svelte';
import App from './ui/App.svelte';
import './ui/theme.css';
import { watchForUnsavedChanges } from './workflow/platform/backups/backup-status.svelte';
import { watchForErasure } from './workflow/platform/backups/erasure.svelte';
import { watchBackupFolder } from './workflow/platform/backups/folder-backup.svelte';
import { prepareOffline } from './workflow/platform/offline/installation.svelte';

watchForUnsavedChanges();
mount(App, { target: document.getElementById('app') ?? document.body });
void prepareOffline();
watchBackupFolder();
watchForErasure();
