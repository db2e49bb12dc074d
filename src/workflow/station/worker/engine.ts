import type { Level, WristModel } from '../../../analysis/wrist/model';
import type { Backend } from '../../../compute/backend';
import { DeviceSource } from '../../../devices/connection/device-source';
import type { DeviceRole } from '../../../devices/driver';
import { UNSCALED, type ForceScale } from '../../../devices/force-scale';
import { Replay } from '../../../devices/replay';
import { Rig, type DeviceChannelChoice } from '../../../devices/connection/rig';
import { SimulatedSubject, type SimulatorOptions } from '../../../devices/simulator/subject';
import { effortAt, hostTimeMs, type Cue, type Packet } from '../../../devices/source';
import type { PredictorOptions } from '../../../models/inference/predictor';
import type { ForceModel } from '../../../models/types';
import { Refusal } from '../../../recording/refusal';
import type { Signals } from '../../../recording/types';
import { QualityMonitor } from '../../../signal/quality/monitor';
import type { Trial } from '../../../storage/records';
import { Estimation, NO_EMG } from './estimation';
import type { ModelTerms, TrialFields } from './messages';
import { Monitors } from './monitors';
import { Outbox } from './outbox';
import { Pacer, sleep } from './pacer';
import { isPrompted, Recorder } from './recorder';
import { openSource, type SourceSpec } from './sources';
import type { LiveListener, LiveStatus } from './status';

/** A cue above this is a firm effort, in which every muscle's signal should rise. */
const FIRM_EFFORT = 0.3;

/** The live worker: it decodes, aligns, checks, stores and predicts. */
export class Engine {
  private readonly rig = new Rig();
  private readonly pacer = new Pacer();
  private readonly estimation = new Estimation();
  private readonly monitors = new Monitors();
  private readonly outbox = new Outbox((signals, arrivalMs) => this.send(signals, arrivalMs));
  private quality: QualityMonitor | undefined;
  private recorder: Recorder | undefined;
  private asked: Cue | undefined;
  private sequence = 0;

  constructor(private readonly listener: LiveListener) {}

  get status(): LiveStatus {
    const { rig, quality, recorder } = this;
    return {
      sequence: this.sequence++,
      acquisition: rig.acquisition,
      channels: rig.channels,
      channelProblems: quality?.problems ?? [],
      snrDb: quality?.snrDb.map((decibels) => decibels && Math.round(decibels)) ?? [],
      emgHealth: this.device('emg')?.health,
      forceHealth: rig.force?.health,
      reading: rig.reading,
      obstacle: rig.unfit,
      unscaled: rig.unscaled,
      estimateObstacle: this.estimation.obstacle,
      level: this.estimation.options.level,
      recording: recorder?.active ?? false,
      interruption: recorder?.claimed ? undefined : (recorder?.failure ?? recorder?.interruption),
      recordingFailure: recorder?.failure,
    };
  }

  /** Undefined leaves the role empty. */
  async open(
    role: DeviceRole,
    spec?: SourceSpec,
    scale = UNSCALED,
    choices: DeviceChannelChoice[] = [],
  ): Promise<LiveStatus> {
    const source = spec && (await openSource(spec));
    this.interrupt(role, role === 'emg' ? 'The EMG was disconnected.' : 'The force sensor was changed.');
    this.rig.attach(role, source);
    this.setScale(role, scale);
    if (role === 'emg') {
      this.pacer.stop();
      this.chooseChannels(choices);
      if (source && !this.device(role))
        void this.pacer.run((nowS) => this.take(role, source.read(nowS), hostTimeMs()));
    }
    return this.status;
  }

  /** Returns how many frames the bytes completed. */
  receive(role: DeviceRole, packet: Packet, arrivalMs: number): number {
    const device = this.device(role);
    if (!device) return 0;
    const before = device.received;
    void this.take(role, device.read(arrivalMs / 1000, packet), arrivalMs);
    return device.received - before;
  }

  /** Spoils a prompted trial and, given a role, marks a gap in that device's stream. */
  interrupt(role: DeviceRole | undefined, problem: string): void {
    if (role) void this.take(role, this.device(role)?.interrupt(), hostTimeMs());
    this.recorder?.interrupt(problem);
  }

  /** A trial and a model each belong to one layout, so both end here. */
  chooseChannels(choices: DeviceChannelChoice[]): void {
    this.recorder?.finish().catch(() => undefined);
    this.estimation.drop();
    this.monitors.restart();
    this.outbox.clear();
    this.rig.choices = choices;
    this.quality = undefined;
  }

  setScale(role: DeviceRole, scale: ForceScale): void {
    this.rig.scales[role] = scale;
  }

  setPace(speed: number, options?: SimulatorOptions): void {
    this.pacer.speed = speed;
    if (options && this.rig.emg instanceof SimulatedSubject) this.rig.emg.options = options;
  }

  cue(cue: Cue): void {
    if (this.rig.emg instanceof SimulatedSubject) this.rig.emg.cue = cue;
    this.asked = cue;
  }

  async startTrial(fields: TrialFields): Promise<LiveStatus> {
    const { acquisition, emg } = this.rig;
    const unfit = this.rig.unfit ?? this.rig.unscaled;
    if (!acquisition) throw new Refusal(NO_EMG, 'no-emg');
    if (unfit) throw new Refusal(unfit.message, unfit.code, unfit.values);
    if (emg instanceof Replay && isPrompted(fields)) {
      throw new Refusal(
        'A replay cannot follow prompts; train on the stored trial itself, or connect a device.',
        'replay-unprompted',
      );
    }
    this.recorder?.finish('Another trial was started.').catch(() => undefined);
    this.recorder = new Recorder({ ...fields, acquisition, startedAt: Date.now() });
    await this.recorder.writer;
    return this.status;
  }

  async endTrial(problem?: string): Promise<[Trial, LiveStatus]> {
    if (!this.recorder) throw new Refusal('No trial is being recorded; start one first.', 'not-recording');
    this.recorder.claimed = true;
    return [await this.recorder.finish(problem), this.status];
  }

  async useModel(
    model: string | ForceModel | undefined,
    backend: Backend,
    terms?: ModelTerms,
  ): Promise<void> {
    if (model) await this.estimation.use(model, this.rig.acquisition, backend, terms);
    else this.estimation.drop();
  }

  configure(options: Partial<PredictorOptions>): void {
    this.estimation.configure(options);
  }

  followFatigue(key?: string): void {
    this.monitors.followFatigue(key);
  }

  followWrist(model?: WristModel, level: Level = 0.95): void {
    this.monitors.followWrist(model, this.rig.layout, level);
  }

  /** A hidden page's own timers fire only once a second, which is too slow to poll a sensor by. */
  sleep(ms: number): Promise<void> {
    return sleep(ms);
  }

  private device(role: DeviceRole): DeviceSource | undefined {
    const source = this.rig[role];
    return source instanceof DeviceSource ? source : undefined;
  }

  private take(role: DeviceRole, read: Signals | undefined, arrivalMs: number): Promise<void> | undefined {
    const signals = read && this.rig.combine(role, read);
    if (!signals) return undefined;
    this.recorder?.push(signals);
    const layout = this.quality ? undefined : this.rig.layout;
    if (layout) this.quality = new QualityMonitor(layout);
    this.quality?.push(signals.emg, this.asked && effortAt(this.asked, signals.emg.timesS[0]) > FIRM_EFFORT);
    return this.outbox.push(signals, arrivalMs);
  }

  private async send(signals: Signals, arrivalMs: number): Promise<void> {
    const estimated = this.rig.unfit ? undefined : await this.estimation.push(signals);
    const { layout, unfit } = this.rig;
    const dead = this.quality?.problems.some(({ severity }) => severity === 'unusable');
    const measures =
      layout && !unfit && !dead ? this.monitors.push(signals.emg, layout, this.estimation.degraded) : {};
    await this.listener(this.status, { signals, ...estimated, arrivalMs, ...measures });
  }
}
