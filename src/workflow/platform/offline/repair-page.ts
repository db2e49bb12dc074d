// The service worker serves all of this by itself, so it needs no working app.

export const REPAIR = 'repair';
export const REPAIR_STYLE = 'repair.css';

/** The link shows only while the app has drawn nothing, and after long enough for a slow start. */
export const STYLE = `
#not-started, .repair { display: block; max-width: 36rem; margin: 15vh auto; padding: 0 1.5rem;
  font: 1.1rem/1.5 system-ui, sans-serif; }
#not-started { animation: not-yet 3s step-end; }
#app:has(> *) ~ #not-started { display: none; }
.repair button { padding: 0.5em 1em; font: inherit; font-weight: 600; }
.repair [role=alert] { padding-left: 1em; border-left: 4px solid #b3261e; }
@keyframes not-yet { from { visibility: hidden; } to { visibility: hidden; } }
`;

/** Added to the end of whichever version's page is in use, an earlier release's too. */
export const NOT_STARTED = `<link rel="stylesheet" href="${REPAIR_STYLE}">
<aside id="not-started">Sinew has not started. Do not clear the browser&rsquo;s data.
<a href="${REPAIR}">Repair it</a></aside>`;

/** Chromium can leave a navigation hanging if a newer service worker takes over during it, so this waits for that. */
export const repairedPage = (nonce: string): string => `<!doctype html>
<html lang="en">
<meta name="color-scheme" content="light dark">
<title>Repair Sinew</title>
<style nonce="${nonce}">${STYLE}</style>
<main class="repair">Done. <a href="./">Sinew</a> opens in a moment.</main>
<script type="module" nonce="${nonce}">
  const { waiting, active } = await navigator.serviceWorker.getRegistration();
  const newest = waiting ?? active;
  while (!['activated', 'redundant'].includes(newest.state))
    await new Promise((resolve) => newest.addEventListener('statechange', resolve, { once: true }));
  location.replace('./');
</script>
</html>`;

const escaped = (text: string): string => text.replace(/[&<]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function repairPage(canGoBack: boolean, problem = ''): string {
  const goBack = `<p><button name="action" value="back">Go back to the previous version</button><br>
    It is saved on this computer, so this needs no connection.</p>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Repair Sinew</title>
<link rel="stylesheet" href="${REPAIR_STYLE}">
<main class="repair">
  <h1>Repair Sinew</h1>
  <p>This changes only the program. Your records stay as they are.
    <strong>Do not clear the browser’s data</strong>, which would destroy them.</p>
  ${problem && `<p role="alert">${escaped(problem)}</p>`}
  <form method="post">
    ${canGoBack ? goBack : ''}
    <p><button name="action" value="newest">Install the newest version</button><br>
      Installs an update if there is one, or else downloads and checks every file again.</p>
  </form>
  <p><a href="./">Back to Sinew</a></p>
</main>
</html>`;
}
