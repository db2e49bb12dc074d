import { LiveFatigue } from './activities/fatigue/live-fatigue';
import { Demo } from './demo/demo.svelte';
import { OpenRecords } from './platform/access/open-records.svelte';
import { SubjectMode } from './platform/access/subject-mode';
import { BackupStatus } from './platform/backups/backup-status.svelte';
import { FolderBackup } from './platform/backups/folder-backup.svelte';
import { VanishedRecords } from './platform/backups/vanished.svelte';
import { ChosenUnit } from './platform/force-unit';
import { Language } from './platform/language/language.svelte';
import { Installation } from './platform/offline/installation.svelte';
import { Controller } from './station/controller.svelte';
import { LiveStation } from './station/station.svelte';
import { keepAwake } from './station/wake-lock';
import type { Context } from './visit/context';
import { followHelp } from './visit/help-follower.svelte';
import { followLever } from './visit/lever-follower.svelte';
import { ModelFollower } from './visit/model-follower.svelte';
import { Training } from './visit/training.svelte';

/** All state that outlives a component. Making it starts nothing: `start` does. */
export class Workflow implements Context {
  readonly openRecords = new OpenRecords();
  readonly subjectMode = new SubjectMode();
  readonly language = new Language(this.openRecords, this.subjectMode);
  readonly forceUnit = new ChosenUnit();
  readonly installation = new Installation();
  readonly backupStatus = new BackupStatus();
  readonly folderBackup = new FolderBackup(this.backupStatus);
  readonly vanished = new VanishedRecords();
  readonly station = new LiveStation(this.openRecords);
  readonly controller = new Controller(this.station);
  readonly modelFollower = new ModelFollower(this.station);
  readonly fatigue = new LiveFatigue(this.station, this.openRecords);
  readonly demo = new Demo(this, this.controller);
  private readonly trainings = new Map<string, Training>();

  readonly trainingOf = (visitId: string): Training => {
    const training = this.trainings.get(visitId) ?? new Training(visitId);
    this.trainings.set(visitId, training);
    return training;
  };

  start(): void {
    const { openRecords, station, controller, installation } = this;
    $effect.root(() => {
      openRecords.watch(() => this.subjectMode.visitId);
      this.language.watch();
      this.backupStatus.watch();
      this.folderBackup.watch(openRecords);
      this.vanished.watch();
      station.watch();
      this.modelFollower.watch(station, openRecords);
      followLever(station.slots, openRecords);
      followHelp(controller, this.modelFollower);
      this.demo.watch();

      // Rests, live use and controller output all pass with nobody touching the laptop.
      const unattended = $derived(
        station.state.recording ||
          controller.phase === 'on' ||
          (station.connected && openRecords.visitId !== undefined),
      );
      $effect(() => (unattended ? keepAwake() : undefined));
      $effect(() => (station.connected ? installation.holdUpdates() : undefined));
    });
    void installation.prepare();
  }
}
