import { folderWith } from '../support/folders.js';
import { sideBySide, timeKnowci } from '../support/measure.js';
import { atMost, row } from '../support/rows.js';
import { dashboard, KNOWLEDGE_TESTS, knowledgeBase, ontology, ONTOLOGY_TESTS, PAGE_TESTS } from '../wikis/knowledge.js';
import { browsable } from '../wikis/prose.js';

const tested = (files, tests) => ({ ...files, 'Checks.txt': dashboard('onDemand', [...PAGE_TESTS, ...tests]) });
const knowledge = (size) => tested(knowledgeBase(size), KNOWLEDGE_TESTS);

/** The smaller size, the wiki of a size, and the exit status of its build. Many pages have broken links. */
const GROWING = {
  pages: [1000, (pages) => browsable({ pages }), 1],
  'kB in each of 10 pages': [200, (kilobytes) => browsable({ pages: 10, parts: kilobytes / 2 })],
  triples: [10_000, (triples) => tested(ontology(triples), ONTOLOGY_TESTS)],
  rules: [5000, (rules) => knowledge({ rules })],
  'rules in one block': [2000, (rules) => knowledge({ rules, rulesPerBlock: rules })],
  'nodes in one flowchart': [2000, (nodes) => knowledge({ flowcharts: 1, nodes })],
};

export async function* measure() {
  for (const [what, [size, filesOf, status]] of Object.entries(GROWING)) {
    const builds = [10 * size, size].map((count) => {
      const wiki = folderWith(filesOf(count));
      return () => timeKnowci(['build', wiki, '--no-history'], status);
    });
    const [large, small] = await sideBySide(1, ...builds);
    const work = `Cold build of ${(10 * size).toLocaleString('en')} ${what}, against a tenth`;
    yield row(work, large.ms, small.ms, atMost(12));
    yield row('The same, peak memory', large.megabytes, small.megabytes, atMost(12), 'MB');
  }
}
