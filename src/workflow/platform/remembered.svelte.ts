/** A choice that this computer keeps beside the records, and so out of their backups. Reactive, across tabs too. */
export class Remembered {
  private text = $state<string>();

  constructor(private readonly key: string) {
    const read = (): void => void (this.text = globalThis.localStorage?.getItem(key) ?? undefined);
    read();
    globalThis.addEventListener?.('storage', read);
  }

  get value(): string | undefined {
    return this.text;
  }

  set value(text: string | undefined) {
    this.text = text;
    if (text === undefined) globalThis.localStorage?.removeItem(this.key);
    else globalThis.localStorage?.setItem(this.key, text);
  }
}
