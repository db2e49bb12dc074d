import type { Reason } from '../../recording/refusal';
import type { EmgChannel, EmgLayout, Series, Signals } from '../../recording/types';
import type { ClockFit } from '../clock/clock-fit';
import { EvenGrid, GRID_HZ } from '../clock/even-grid';
import { Fitness } from '../clock/fitness';
import { likelyRateHz } from '../clock/rate-meter';
import { Timeline, type TimedFrame } from '../clock/timeline';
import {
  isEmg,
  type DeviceColumn,
  type Decoder,
  type Driver,
  type DeviceSettings,
  type StreamFormat,
} from '../driver';
import type { Packet, SignalSource } from '../source';
import { columnProblem, ForceWatch } from './columns';

export interface DeviceHealth {
  columns: DeviceColumn[];
  latest: number[];
  measuredHz?: number;
  /** Where frames come in lumps, a silence of this length is no stall. */
  lumpsApartS?: number;
  /** Why the stream's time or its losses make it unfit for estimates and trials. */
  unfit?: Reason;
  /** The stream has changed its form, and needs a new source. */
  outgrown: boolean;
  received: number;
  lost: number;
  problem?: Reason;
  warning?: Reason;
}

function seriesOf(
  frames: TimedFrame[],
  columns: DeviceColumn[],
  kind: DeviceColumn['kind'],
): Series | undefined {
  const index = columns.findIndex((column) => column.kind === kind);
  if (index < 0) return undefined;
  const valueOf = ({ values }: TimedFrame): number => values[index] * (columns[index].toNewtons ?? 1);
  const present = frames.filter((frame) => Number.isFinite(Math.fround(valueOf(frame))));
  if (present.length === 0) return undefined;
  return {
    timesS: Float64Array.from(present, ({ timeS }) => timeS),
    values: Float32Array.from(present, valueOf),
  };
}

function channelOf(column: DeviceColumn): EmgChannel {
  return {
    name: column.name,
    unit: column.unit ?? '',
    form: column.kind === 'raw' ? 'raw' : 'envelope',
    // A decoder may learn only later that the rails do not hold, and a running signal check must see that.
    get range() {
      return column.range;
    },
  };
}

/** A real device as a source: its decoder's frames, timed and sorted into EMG, force and angle. */
export class DeviceSource implements SignalSource {
  readonly name: string;
  readonly simulated = false;
  layout: EmgLayout | undefined;
  /** The declared rate or, where there is none, the first that was measured. */
  nominalHz: number | undefined;
  received = 0;
  private readonly decoder: Decoder;
  /** Undefined until the first frame. */
  private stream:
    | { timeline: Timeline; fitness: Fitness; watch: ForceWatch; grid?: EvenGrid; problem?: Reason }
    | undefined;
  private latest: number[] = [];

  constructor(
    private readonly driver: Driver,
    settings: DeviceSettings,
  ) {
    this.name = driver.name;
    this.decoder = driver.decoder(settings);
  }

  get clock(): ClockFit | undefined {
    const clock = this.stream?.timeline.clock;
    return clock?.known ? clock : undefined;
  }

  /** Its channels are known by name and not by place. */
  get byName(): boolean {
    return this.decoder.format?.byName ?? false;
  }

  get torque(): DeviceColumn | undefined {
    return this.decoder.format?.columns.find(({ use }) => use === 'torque');
  }

  get health(): DeviceHealth {
    const { decoder, stream, latest, received } = this;
    return {
      columns: decoder.format?.columns ?? [],
      latest,
      measuredHz: stream?.fitness.measuredHz,
      lumpsApartS: stream?.fitness.lumpsApartS,
      unfit: stream?.fitness.unfit,
      outgrown: decoder.outgrown ?? false,
      received,
      lost: stream?.timeline.lost ?? 0,
      problem: decoder.problem ?? stream?.problem,
      warning: decoder.warning ?? stream?.fitness.warning ?? stream?.watch.warning,
    };
  }

  read(nowS: number, packet?: Packet): Signals | undefined {
    const frames = packet ? this.decoder.push(packet) : [];
    const { format } = this.decoder;
    if (!format || frames.length === 0) return this.signalsOf(this.stream?.timeline.push([], nowS));
    const { timeline, fitness, watch } = (this.stream ??= this.begin(format));
    const timed = timeline.push(frames, nowS);
    fitness.add(frames, timeline, nowS);
    watch.add(timed);
    this.received += frames.length;
    this.latest = frames[frames.length - 1].values;
    this.nominalHz ??= format.rateHz ?? (fitness.measuredHz && likelyRateHz(fitness.measuredHz));
    return this.signalsOf(timed);
  }

  /** Bytes were lost, or the link was. Returns the samples that were still waiting for their time. */
  interrupt(): Signals | undefined {
    this.decoder.reset();
    return this.signalsOf(this.stream?.timeline.interrupt());
  }

  private begin(format: StreamFormat): NonNullable<DeviceSource['stream']> {
    const { role, fields } = this.driver;
    const problem = columnProblem(format, role);
    if (role === 'emg' && !problem) {
      this.layout = {
        rateHz: format.rateHz ?? GRID_HZ,
        channels: format.columns.filter(isEmg).map(channelOf),
      };
    }
    return {
      timeline: new Timeline(format),
      fitness: new Fitness(
        format,
        role,
        fields.some(({ declares }) => declares),
      ),
      watch: new ForceWatch(format.columns),
      grid: this.layout && !format.rateHz ? new EvenGrid() : undefined,
      problem,
    };
  }

  private signalsOf(frames: TimedFrame[] | undefined): Signals | undefined {
    const columns = this.decoder.format?.columns;
    if (!frames?.length || !columns) return undefined;
    const emgFrames = this.layout ? (this.stream?.grid?.push(frames) ?? frames) : [];
    const channels = columns.flatMap((column, index) =>
      this.layout && isEmg(column) ? [Float32Array.from(emgFrames, ({ values }) => values[index])] : [],
    );
    return {
      emg: { timesS: Float64Array.from(emgFrames, ({ timeS }) => timeS), channels },
      forceN: seriesOf(frames, columns, 'force'),
      angleDeg: seriesOf(frames, columns, 'angle'),
    };
  }
}
