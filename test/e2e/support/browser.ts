import { chromium } from 'playwright-core';
import { findChromium } from '../../../scripts/support/chromium.js';

/** Starts a headless Chromium that can reach loopback and nothing else. */
export function launchBrowser() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('The end-to-end tests need Chromium or Chrome on the PATH.');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
