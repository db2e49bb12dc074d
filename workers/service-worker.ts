import securityHeaders from '../bin/security-headers.json';
import { messageOf, Refusal } from '../src/recording/refusal';
import { download, inTime, type Build } from '../src/workflow/platform/offline/download';
import {
  NOT_STARTED,
  REPAIR,
  REPAIR_STYLE,
  repairedPage,
  repairPage,
  STYLE,
} from '../src/workflow/platform/offline/repair-page';
import { PAGE, Versions } from '../src/workflow/platform/offline/versions';

// TypeScript cannot load its service worker types beside the DOM's.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  /** Every file of the build, filled in by vite-plugin-pwa, which repeats some without their hash. */
  __WB_MANIFEST: Build['files'];
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: 'install' | 'activate' | 'fetch' | 'message',
    listener: (event: WorkerEvent) => void,
  ): void;
};

const files = self.__WB_MANIFEST.filter(({ integrity }) => integrity);
const { scope } = self.registration;
const versions = new Versions(scope);

async function ownBuild(): Promise<Build> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(files)));
  return { version: new BigUint64Array(digest)[0].toString(36), files };
}

/** At installation and whenever a page asks, which rebuilds a copy that has been deleted. */
async function complete(): Promise<void> {
  const build = await ownBuild();
  const unwanted = (await versions.isDeclined(build.version)) && (await versions.saved()).length > 0;
  if (!unwanted) await download(versions, build);
}

async function activate(): Promise<void> {
  await versions.keepOnly([(await versions.saved())[0], (await ownBuild()).version]);
  await self.clients.claim();
}

/** Workers take their policy from headers alone, and a static host may send none. */
function secured(body: BodyInit | null, given: HeadersInit): Response {
  const headers = new Headers(given);
  for (const [name, value] of Object.entries(securityHeaders)) headers.set(name, value);
  headers.delete('Content-Length');
  return new Response(body, { headers });
}

/**
 * Has the browser look for a newer release, whose own service worker downloads it. False if that failed. Being
 * offline is no failure.
 */
async function fetchNewest(): Promise<boolean> {
  await self.registration.update().catch(() => undefined);
  const newer = self.registration.installing;
  while (newer?.state === 'installing')
    await new Promise((resolve) => newer.addEventListener('statechange', resolve, { once: true }));
  return newer?.state !== 'redundant';
}

async function installNewest(): Promise<void> {
  // The first look may join one that began before the host was ready.
  if (!(await inTime(fetchNewest().then((whole) => whole || fetchNewest()))))
    throw new Refusal(
      'The host has a newer version, but did not give all of it; try again in a minute.',
      'update-incomplete',
    );
  const waiting = (await versions.saved()).slice(1).at(-1);
  if (waiting) return versions.switchTo(waiting);
  const build = await ownBuild();
  return versions.switchTo(build.version, () => download(versions, build, true));
}

function ownPage(html: string, policy: string): Response {
  const page = secured(html, { 'Content-Type': 'text/html' });
  page.headers.set('Content-Security-Policy', policy);
  page.headers.set('Referrer-Policy', 'same-origin');
  return page;
}

async function repair(request: Request): Promise<Response> {
  let problem = '';
  // Another site's form must not stand in for consent.
  if (request.method === 'POST' && request.referrer.startsWith(scope)) {
    try {
      await ((await request.formData()).get('action') === 'back' ? versions.goBack() : installNewest());
      const nonce = crypto.randomUUID();
      return ownPage(repairedPage(nonce), `default-src 'nonce-${nonce}'`);
    } catch (error) {
      problem = messageOf(error);
    }
  }
  return ownPage(
    repairPage(!!(await versions.wayBack()), problem),
    "default-src 'none'; style-src 'self'; form-action 'self'",
  );
}

async function respond(request: Request, path: string): Promise<Response> {
  if (path === REPAIR_STYLE) return secured(STYLE, { 'Content-Type': 'text/css' });
  const [inUse] = await versions.saved();
  const saved = inUse && (await versions.file(inUse, path));
  if (!saved) return fetch(request);
  return secured(path === PAGE ? (await saved.text()) + NOT_STARTED : saved.body, saved.headers);
}

self.addEventListener('install', (event) => event.waitUntil(complete().then(() => self.skipWaiting())));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
// The page hears what is missing, and asks again later.
self.addEventListener('message', (event) => event.waitUntil(complete().catch(() => undefined)));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (!request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).split(/[?#]/)[0] || PAGE;
  if (path === REPAIR) event.respondWith(repair(request));
  else if (request.method === 'GET') event.respondWith(respond(request, path));
});
