import { Refusal } from '../../recording/refusal';

export const SHORTEST_PASSPHRASE = 8;

/** What has been typed for a backup's encryption. */
export class PassphraseEntry {
  encrypt = $state(false);
  text = $state('');
  repeated = $state('');

  /** Empty for no encryption. */
  read(): string {
    if (!this.encrypt) return '';
    if (this.text !== this.repeated)
      throw new Refusal('The two passphrases differ; type them again.', 'entries-differ');
    return this.text;
  }

  clear(): void {
    this.text = this.repeated = '';
  }
}
