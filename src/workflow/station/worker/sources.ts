import { DeviceSource } from '../../../devices/connection/device-source';
import type { DeviceSettings } from '../../../devices/driver';
import { DRIVERS } from '../../../devices/drivers';
import { Replay } from '../../../devices/replay';
import { SimulatedSubject, type SimulatorOptions } from '../../../devices/simulator/subject';
import type { SignalSource } from '../../../devices/source';
import { Refusal } from '../../../recording/refusal';
import { loadRecording } from '../../../storage/samples';
import { get } from '../../../storage/tables';

export type SourceSpec =
  | { kind: 'simulator'; options: SimulatorOptions }
  | { kind: 'replay'; trialId: string }
  | { kind: 'device'; driverId: string; settings: DeviceSettings };

export async function openSource(spec: SourceSpec): Promise<SignalSource> {
  if (spec.kind === 'simulator') return new SimulatedSubject(spec.options);
  if (spec.kind === 'replay') {
    const { label, acquisition } = await get('trials', spec.trialId);
    return new Replay(await loadRecording(spec.trialId), `Replay of ${label}`, acquisition.simulated);
  }
  const driver = DRIVERS.find(({ id }) => id === spec.driverId);
  if (!driver)
    throw new Refusal('Sinew does not know this device; choose one from the list.', 'unknown-device');
  return new DeviceSource(driver, spec.settings);
}
