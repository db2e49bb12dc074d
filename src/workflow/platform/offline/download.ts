import { Refusal } from '../../../recording/refusal';
import { holdLock } from '../../../storage/locks';
import { PAGE, type Versions } from './versions';

/** One build: its files, each with its hash, and the name that they give it. */
export interface Build {
  version: string;
  files: { url: string; integrity: string }[];
}

export interface DownloadReport {
  version: string;
  /** The files that the host refused, or gave with other contents. */
  missing: string[];
}

const PATIENCE_MS = 30_000;

/** The app runs without the rest, such as icons and the firmware sketch, which some hosts refuse to serve. */
export function isEssential(path: string): boolean {
  return path === PAGE || path.startsWith('assets/');
}

/** Undefined unless the host gives exactly the file that was built. */
async function verified({ url, integrity }: Build['files'][number]): Promise<Response | undefined> {
  // No cache on the way has seen the second address.
  for (const address of [url, `${url}?fresh=${Date.now()}`]) {
    const response = await fetch(address, { integrity, cache: 'no-cache' }).catch(() => undefined);
    if (response?.ok) return response;
  }
  return undefined;
}

async function downloadNow(versions: Versions, { version, files }: Build, afresh: boolean): Promise<void> {
  const arrived: [string, Response][] = [];
  const missing: string[] = [];
  await Promise.all(
    files.map(async (file) => {
      if (!afresh && (await versions.file(version, file.url))) return;
      const response = await verified(file);
      if (response) arrived.push([file.url, response]);
      else missing.push(file.url);
    }),
  );
  try {
    const lacking = missing.sort().find(isEssential);
    if (lacking)
      throw new Refusal(
        `The host did not give ${lacking} as it was built; check the connection, and try again in a minute.`,
        'update-incomplete',
      );
    if (arrived.length === 0) return;
    if ((await versions.saved())[0] !== version) await versions.keepWayBack();
    await versions.store(version, arrived);
  } finally {
    versions.channel('download').postMessage({ version, missing } satisfies DownloadReport);
  }
}

/** Stops waiting for another download, which may hang for as long as its host does. */
export function inTime<T>(other: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const busy = new Refusal('Sinew is still being downloaded; try again in a minute.', 'download-busy');
    const timer = setTimeout(() => reject(busy), PATIENCE_MS);
    other.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Saves whatever the offline copy of a build lacks, or all of it `afresh`. */
export async function download(versions: Versions, build: Build, afresh = false): Promise<void> {
  const held = holdLock(`sinew-download ${versions.scope}`);
  // Somebody is waiting at the repair page for a download afresh.
  const release = await (afresh ? inTime(held) : held).catch((error: unknown) => {
    void held.then((late) => late());
    throw error;
  });
  await downloadNow(versions, build, afresh).finally(release);
}
