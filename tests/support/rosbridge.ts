import { createServer } from 'node:http';
import * as v from 'valibot';
import { WebSocketServer } from 'ws';
import { listen } from './laboratory';

// The messages of ros2/common_interfaces. rosbridge drops one that has any other field, or a value of another type.
const integer = (low: number, high: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(low), v.maxValue(high));
const vector = v.strictObject({ x: v.number(), y: v.number(), z: v.number() });
const header = v.strictObject({
  stamp: v.strictObject({ sec: integer(0, 2 ** 31 - 1), nanosec: integer(0, 1e9 - 1) }),
  frame_id: v.string(),
});
const DEFINITIONS = {
  'geometry_msgs/msg/WrenchStamped': v.strictObject({
    header,
    wrench: v.strictObject({ force: vector, torque: vector }),
  }),
  'diagnostic_msgs/msg/DiagnosticArray': v.strictObject({
    header,
    status: v.array(
      v.strictObject({
        level: integer(0, 3),
        name: v.string(),
        message: v.string(),
        hardware_id: v.string(),
        values: v.array(v.strictObject({ key: v.string(), value: v.string() })),
      }),
    ),
  }),
};

/** A stand-in for rosbridge, which throws on a message that the real one would drop. */
export async function serveRosbridge(port = 0) {
  const http = createServer();
  const advertised: { topic: string; type: keyof typeof DEFINITIONS }[] = [];
  const published: { topic: string; msg; atMs: number }[] = [];
  const server = new WebSocketServer({ server: http }).on('connection', (socket) =>
    socket.on('message', (text) => {
      const operation = JSON.parse(String(text));
      if (operation.op === 'advertise') return void advertised.push(operation);
      const { op, topic, msg } = operation;
      v.parse(v.literal('publish'), op);
      v.parse(DEFINITIONS[advertised.find((other) => other.topic === topic)!.type], msg);
      published.push({ topic, msg, atMs: Date.now() });
    }),
  );
  const listening = await listen(http, port);
  const on = (name: string) => published.filter(({ topic }) => topic === `/sinew/${name}`);
  return {
    ...listening,
    url: `ws://127.0.0.1:${listening.port}`,
    clients: server.clients,
    advertised,
    on,
    /** The estimate and the help that a controller would be acting on. */
    forcesN: () => ['estimate', 'assistance'].map((name) => on(name).at(-1)?.msg.wrench.force.x),
  };
}
