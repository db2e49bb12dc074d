import type { Report } from './relay';

const WRENCH = 'geometry_msgs/msg/WrenchStamped';
const TYPES = { estimate: WRENCH, assistance: WRENCH, status: 'diagnostic_msgs/msg/DiagnosticArray' };
/** Sinew does not know which way the limb points. An empty frame would pass for the robot's own sensor's. */
const FRAME = 'sinew';
const [OK, WARN, ERROR] = [0, 1, 2];

/** By default rosbridge keeps 100 messages for a late subscriber. */
export const ADVERTISEMENTS = Object.entries(TYPES).map(([name, type]) =>
  JSON.stringify({ op: 'advertise', topic: `/sinew/${name}`, type, latch: false, queue_size: 1 }),
);

function levelOf({ status, reasons, rehearsal }: Report): number {
  if (status === 'unusable') return ERROR;
  return status === 'ok' && reasons.length === 0 && !rehearsal ? OK : WARN;
}

/** One message for each topic, all with one stamp. */
export function publications(report: Report): string[] {
  const unixMs = Math.round(1000 * report.unix_s);
  const header = {
    stamp: { sec: Math.floor(unixMs / 1000), nanosec: (unixMs % 1000) * 1e6 },
    frame_id: FRAME,
  };
  const wrenchOf = (x: number): object => ({
    header,
    wrench: { force: { x, y: 0, z: 0 }, torque: { x: 0, y: 0, z: 0 } },
  });
  const values = Object.entries(report).map(([key, value]) => ({ key, value: String(value ?? '') }));
  const status = { level: levelOf(report), name: 'sinew', message: report.status, hardware_id: '', values };
  return Object.entries({
    estimate: wrenchOf(report.force_N ?? 0),
    assistance: wrenchOf(report.assistance_N),
    status: { header, status: [status] },
  }).map(([name, msg]) => JSON.stringify({ op: 'publish', topic: `/sinew/${name}`, msg }));
}
