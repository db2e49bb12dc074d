// Who may use what the command opens. Every server of the command goes by these rules.

/** The only address that the command listens on. */
export const LOOPBACK = '127.0.0.1';

/** Browsers resolve every name under localhost to this computer, without asking DNS. */
const LOCAL_HOST = /^(([a-z\d-]+\.)*localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/**
 * Why a request must be refused, if it must. A foreign Host shows a site whose name was pointed at this computer,
 * and a foreign Origin another site's page. A program that is no browser sends no Origin.
 * @param {import('node:http').IncomingHttpHeaders} headers
 * @param {string[]} origins The pages that may ask; by default, those of the server that is asked.
 * @returns {string | undefined}
 */
export function whyForeign({ host = '', origin }, origins = [`http://${host}`]) {
  if (!LOCAL_HOST.test(host)) return 'Sinew answers only on this computer; open it as localhost.';
  if (origin !== undefined && !origins.includes(origin)) return 'Sinew answers only its own page.';
  return undefined;
}
