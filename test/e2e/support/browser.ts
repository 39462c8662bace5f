import { chromium } from 'playwright-core';
import { findProgram } from '../../../scripts/support/programs.js';

/** Starts a headless Chromium that can reach loopback and nothing else. */
export function launchBrowser() {
  const executablePath = findProgram(
    ['chromium', 'chromium-browser', 'google-chrome', 'chrome'],
    [
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      `${process.env.ProgramFiles}\\Google\\Chrome\\Application\\chrome.exe`,
      `${process.env['ProgramFiles(x86)']}\\Microsoft\\Edge\\Application\\msedge.exe`,
    ],
  );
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
