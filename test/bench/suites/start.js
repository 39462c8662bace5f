import { join } from 'node:path';
import { folderWith } from '../support/folders.js';
import { sideBySide, timeKnowci, timeNode } from '../support/measure.js';
import { atMost, row } from '../support/rows.js';
import { dashboard, PAGE_TESTS } from '../wikis/knowledge.js';
import { prose } from '../wikis/prose.js';

export async function* measure() {
  const empty = join(folderWith({ 'empty.js': '' }), 'empty.js');
  const wiki = folderWith({
    ...prose({ pages: 10 }),
    'Checks.txt': dashboard('onSave ".*"', PAGE_TESTS),
    'knowci.json': '{}',
  });
  const [ours, bare] = await sideBySide(
    21,
    () => timeKnowci(['check', wiki]),
    () => timeNode([empty]),
  );
  yield row('`knowci check` of 11 pages, against a bare Node start', ours.ms, bare.ms, atMost(3));
}
