import type { Role } from '../../devices/driver';
import { live } from './live.svelte';
import type { SourceSpec } from './sources';

class Slot {
  spec = $state.raw<SourceSpec>();
  phase = $state<'idle' | 'connecting' | 'open' | 'reconnecting'>('idle');
  problem = $state<string>();

  constructor(readonly role: Role) {}

  async open(spec: SourceSpec): Promise<void> {
    await live.engine.open(this.role, spec);
    [this.spec, this.phase] = [spec, 'open'];
  }

  async close(): Promise<void> {
    [this.spec, this.phase] = [undefined, 'idle'];
    await live.engine.open(this.role, undefined);
  }
}

export const slots = { emg: new Slot('emg'), force: new Slot('force') };
