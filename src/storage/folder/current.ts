import { newName, type Listed } from './list';
import type { BackupPart } from './parts';
import type { Shelf } from './shelf';

/** The files that hold this computer's records as they are. */
export class Current {
  private readonly fileOf = new Map<BackupPart, Listed>();
  /** The list of subjects comes last, so it answers for each subject. */
  private readonly partOf = new Map<string, BackupPart>();

  constructor(
    private readonly shelf: Shelf,
    private readonly parts: BackupPart[],
  ) {
    for (const part of parts) for (const id of part.stamps.keys()) this.partOf.set(id, part);
  }

  files = (): Listed[] => [...this.fileOf.values()];

  others(): Listed[] {
    const names = new Set(this.files().map(({ name }) => name));
    return [...this.shelf.whole.values()].filter(({ name }) => !names.has(name));
  }

  /** Undefined for a record that is not here. */
  stampOf = (id: string): string | undefined => this.partOf.get(id)?.stamps.get(id);

  /** Whether the record has just been read back, as `stampOf` has it. */
  isSaved(id: string): boolean {
    const part = this.partOf.get(id);
    const file = part && this.fileOf.get(part);
    return !!file && file.state === part.state && this.shelf.isProven(file);
  }

  /** Writes each part that has no whole file. */
  async fill(onProgress?: (share: number) => void): Promise<void> {
    // Of two files in one state, every computer takes the same.
    const whole = [...this.shelf.whole.values()].sort((a, b) => (a.name < b.name ? 1 : -1));
    const byState = new Map(whole.map((file) => [file.state, file]));
    for (const [index, part] of this.parts.entries()) {
      onProgress?.(index / this.parts.length);
      // A part that changed while it was written has a file in a later state.
      const file = byState.get(part.state) ?? this.shelf.whole.get(this.fileOf.get(part)?.name ?? '');
      this.fileOf.set(part, file ?? (await this.shelf.add(newName(part.visit), part.entries())));
    }
  }

  /** Reads back the files that have these records, and writes anew any that have turned out faulty. */
  async prove(ids: string[]): Promise<void> {
    const unproven = (): Listed | undefined =>
      [...parts]
        .map((part) => part && this.fileOf.get(part))
        .find((file) => file && !this.shelf.isProven(file));
    const parts = new Set(ids.map((id) => this.partOf.get(id)));
    await this.fill();
    for (let file = unproven(); file; file = unproven()) {
      await this.shelf.prove(file);
      if (!this.shelf.isProven(file)) await this.fill();
    }
  }
}
