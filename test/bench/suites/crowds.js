// Very many of one thing. A look-up that goes through all the others would show as about 100x.
import { folderWith } from '../support/folders.js';
import { ensure, sideBySide, timeKnowci } from '../support/measure.js';
import { atMost, row } from '../support/rows.js';
import { CROWDS } from '../wikis/crowds.js';

const FEW = 1000;

export async function* measure() {
  for (const [what, filesOf] of Object.entries(CROWDS)) {
    const checks = [10 * FEW, FEW].map((count) => {
      const wiki = folderWith(filesOf(count));
      return () => timeKnowci(['check', wiki, '--format', 'json'], [0, 1]);
    });
    const [many, few] = await sideBySide(1, ...checks);
    ensure(!many.stdout.includes('could not be checked'), `The check of ${what} broke down.`);
    yield row(`Check of 10,000 ${what}, against a tenth`, many.ms, few.ms, atMost(12));
  }
}
