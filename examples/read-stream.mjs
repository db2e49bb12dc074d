// Prints live force: node read-stream.mjs 7464, beside sinew --stream 7464
import { connect } from 'node:net';
import { createInterface } from 'node:readline';

const socket = connect(Number(process.argv[2]), '127.0.0.1');
// Each newline asks for the newest line, so a slow reader never sees an old one.
socket.write('\n');
for await (const line of createInterface({ input: socket })) {
  const { version, status, reasons, intent, force_N, assistance_N } = JSON.parse(line);
  if (version !== 1) throw new Error(`This reader does not know version ${version}.`);
  if (status === 'unusable') console.log(`No estimate: ${reasons}`);
  else console.log(`${force_N.toFixed(1)} N, ${intent}, ${status}, help ${assistance_N.toFixed(1)} N`);
  socket.write('\n');
}
