import { execFileSync } from 'node:child_process';

/** Tests run the built command line, server and workers, so dist/ must match the source. */
export default function buildFirst() {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
}
