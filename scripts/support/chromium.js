import { findProgram } from './programs.js';

/** The browser for the end-to-end tests: Chromium, or one that is built on it. */
export const findChromium = () =>
  findProgram(
    ['chromium', 'chromium-browser', 'google-chrome', 'chrome'],
    [
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      `${process.env.ProgramFiles}\\Google\\Chrome\\Application\\chrome.exe`,
      `${process.env['ProgramFiles(x86)']}\\Microsoft\\Edge\\Application\\msedge.exe`,
    ],
  );
