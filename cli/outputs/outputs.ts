import { Relay } from './relay';
import { Rosbridge } from './rosbridge';
import { StreamServer } from './stream';

/** The page's end, as `bin/bridge.js` keeps it. */
interface Session {
  signal: AbortSignal;
  deliver(lane: number, bytes: Uint8Array): void;
  end(fault: string): void;
}

interface Outputs {
  /** Where the reports go, for the page to show. */
  text: string;
  /** What the command prints. */
  notes: string[];
  open(session: Session): Promise<((bytes: Uint8Array) => Promise<void>) | undefined>;
}

/** What `--stream` and `--rosbridge` ask for. */
export async function openOutputs(
  flags: { stream?: string; rosbridge?: string },
  host: string,
): Promise<Outputs> {
  let page: Session | undefined;
  // Output that moves a machine never resumes unasked, so a lost link ends the page's session.
  const ros =
    flags.rosbridge === undefined ? undefined : new Rosbridge(flags.rosbridge, () => page?.end('ros-down'));
  const stream = new StreamServer();
  const address = flags.stream === undefined ? undefined : await stream.listen(flags.stream, host);
  const relay = new Relay((report) => {
    stream.publish(report);
    ros?.publish(report);
  });

  // A controller would keep the last force for ever.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, async () => {
      page?.end('command-gone');
      await ros?.close();
      process.kill(process.pid, signal);
    });

  return {
    text: [address, flags.rosbridge].filter(Boolean).join(' and '),
    notes: [
      address && `The stream is at ${address} (send a newline for each line)`,
      ros && `ROS 2 gets /sinew/estimate, /sinew/assistance and /sinew/status through ${flags.rosbridge}`,
      'Estimates begin when you press "Start output" on the page "Controller output"',
    ].filter((note) => typeof note === 'string'),
    async open(session) {
      if (ros && !ros.connected) return void session.end('ros-down');
      page = session;
      session.signal.addEventListener('abort', () => relay.halt());
      session.deliver(0, new Uint8Array());
      return async (bytes) => relay.hear(new TextDecoder().decode(bytes));
    },
  };
}
