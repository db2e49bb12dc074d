#!/usr/bin/env node
import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Bridge } from './bridge.js';
import { LOOPBACK, whyForeign } from './local.js';
import { SYSTEMS } from './systems.js';

const DEFAULT_PORT = 7463;
const COMMANDS = ['evaluate', 'inspect'];
const LINKS = [...Object.keys(SYSTEMS), 'stream', 'rosbridge'];
const USAGE = `Usage: sinew [--port N] [--trigno HOST] [--noraxon HOST] [--tcp HOST:PORT]
             [--stream PORT] [--rosbridge URL]
       sinew evaluate --train FILE... --test FILE [--model ID] [--level 0.95] [--horizon-ms 0] [--miv]
                      [--status] [--check FILE...] [--intent]
       sinew inspect FILE [--rate HZ]

Plain sinew serves the app to this computer only, at http://localhost:${DEFAULT_PORT}/ unless --port says otherwise.
The browser keeps records by address, so always use the same port.

These put a laboratory system on the connect screen.
  --trigno ${SYSTEMS.trigno.form}  Delsys Trigno, through its Control Utility (ports 50040 and 50043)
  --noraxon ${SYSTEMS.noraxon.form}            Noraxon MR3, with HTTP streaming on (port 9220)
  --tcp ${SYSTEMS.tcp.form}                  A program that serves one sample a line, as for Lab Streaming Layer

These pass estimates on to other programs. Sinew is no safety system.
  --stream PORT                    JSON lines on 127.0.0.1: one line for each newline that a reader sends
  --rosbridge ws://HOST:9090       ROS 2 topics under /sinew

The command connects to nothing that its flags do not name.

evaluate calibrates on recordings with force, and prints its estimates for the test file as CSV.
inspect prints what the importer reads in a file, as JSON.`;

const TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.ino': 'text/plain; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.py': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

const dist = fileURLToPath(new URL('../dist', import.meta.url));
const securityHeaders = JSON.parse(readFileSync(new URL('security-headers.json', import.meta.url), 'utf8'));

function refuse(sentence) {
  console.error(sentence);
  process.exit(1);
}

function readOptions() {
  try {
    const options = {
      port: { type: 'string', default: `${DEFAULT_PORT}` },
      help: { type: 'boolean', short: 'h' },
      ...Object.fromEntries(LINKS.map((name) => [name, { type: 'string', multiple: true }])),
    };
    return parseArgs({ options }).values;
  } catch {
    return refuse(
      `Cannot read "${process.argv.slice(2).join(' ')}"; use sinew [--port N], or see sinew --help.`,
    );
  }
}

/** Addresses are looked up among the build's files, never turned into paths, so nothing else is reachable. */
function fileAt(url) {
  const path = url.split('?')[0].replace(/^\/$/, '/index.html');
  const names = existsSync(dist) ? readdirSync(dist, { recursive: true }) : [];
  const name = names.find((name) => encodeURI(`/${name.replaceAll(sep, '/')}`) === path);
  return name && statSync(join(dist, name)).isFile() ? join(dist, name) : undefined;
}

function sendFile({ method, url }, response) {
  const headers = { 'Cache-Control': 'no-cache' };
  if (method !== 'GET' && method !== 'HEAD')
    return response.writeHead(405, { ...headers, Allow: 'GET, HEAD' }).end();
  const file = fileAt(url);
  if (!file) return response.writeHead(404, { ...headers, 'Content-Type': 'text/plain' }).end('Not found\n');
  response.writeHead(200, { ...headers, 'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream' });
  // A browser that hangs up early is no error.
  return pipeline(createReadStream(file), response, () => undefined);
}

function respond(request, response, bridge) {
  response.setHeaders(new Map(Object.entries(securityHeaders)));
  const bridged = request.url.startsWith('/bridge/');
  // The files alone are no secret, and a site may have put them behind a proxy with a name of its own.
  const foreign = (bridged || bridge.inUse) && whyForeign(request.headers);
  if (foreign) response.writeHead(403, { 'Content-Type': 'text/plain' }).end(`${foreign}\n`);
  else if (bridged) void bridge.respond(request, response);
  else sendFile(request, response);
}

function importBuilt(name) {
  const bundle = new URL(`../dist-cli/${name}.js`, import.meta.url);
  if (!existsSync(bundle))
    refuse('The commands have not been built; run "npm run build:cli" in Sinew’s folder.');
  return import(bundle);
}

/** Resolves to the bridge, and to what there is to say of it. */
async function bridgeTo(flags) {
  const bridge = new Bridge();
  for (const [name, [address, ...more]] of Object.entries(flags)) {
    if (more.length > 0) refuse(`--${name} is given twice; Sinew reaches one system of each kind.`);
    if (name in SYSTEMS && !bridge.add(name, address))
      refuse(`"${address}" is not an address; use --${name} ${SYSTEMS[name].form}.`);
  }
  if (!flags.stream && !flags.rosbridge) return { bridge, notes: [] };
  const { openOutputs } = await importBuilt('outputs');
  const wanted = { stream: flags.stream?.[0], rosbridge: flags.rosbridge?.[0] };
  const { notes, ...outputs } = await openOutputs(wanted, LOOPBACK).catch(({ message }) => refuse(message));
  bridge.offer('output', { ...outputs, commanded: true });
  return { bridge, notes };
}

function serve(port, { bridge, notes }) {
  if (!/^\d+$/.test(port) || port > 65535) refuse(`"${port}" is not a port; give a number from 0 to 65535.`);
  if (!fileAt('/')) refuse('Sinew has not been built; run "npm run build" in its folder.');
  const server = createServer((request, response) => respond(request, response, bridge));
  // Moving to a free port would show an empty subject list.
  server.on('error', ({ code }) =>
    refuse(
      code === 'EADDRINUSE'
        ? `Port ${port} is in use; open http://localhost:${port}/ if Sinew is already running, or choose another with --port.`
        : `Cannot listen on port ${port} (${code}); choose another with --port.`,
    ),
  );
  server.listen(Number(port), LOOPBACK, () =>
    console.log(
      [`Sinew is at http://localhost:${server.address().port}/ (Ctrl+C stops it)`, ...notes].join('\n'),
    ),
  );
}

/** A command reads its flags from the process, as it does under its npm script. */
async function run(command) {
  process.argv.splice(2, 1);
  await importBuilt(command);
}

const [first, ...rest] = process.argv.slice(2);
if (COMMANDS.includes(first)) {
  if (rest.includes('--help')) console.log(USAGE);
  else await run(first);
} else {
  const { port, help, ...systems } = readOptions();
  if (help) console.log(USAGE);
  else serve(port, await bridgeTo(systems));
}
