// Wikis with very many of one thing, each of which has to be looked up among the others.
import { block } from './knowledge.js';
import { range } from './prose.js';

const lines = (count, make) => range(count, make).join('\n');
const main = (...parts) => ({ 'Main.txt': parts.join('\n') });
const files = (count, make) => Object.fromEntries(range(count, make));
const chain = (count, last, make) => files(count, (at) => [`P${at}.txt`, make(`P${at + 1 < count ? at + 1 : last}`)]);
const headings = (count) => lines(count, (at) => `!! Part ${at}\ntext`);
const ontology = (...content) => main(block('Ontology', 'Zoo'), '%%Namespace ex https://example.org/ns#\n', ...content);

/** The files for a count. */
export const CROWDS = {
  'links to headings of one page': (count) =>
    main(
      headings(count),
      lines(count, (at) => `[Main#Part ${at}]`),
    ),
  'links to missing headings': (count) =>
    main(
      headings(count),
      lines(count, (at) => `[Main#Chapter ${at}]`),
    ),
  'links to missing pages': (count) => files(count, (at) => [`Page ${at}.txt`, `[Paeg ${at}]`]),
  footnotes: (count) =>
    main(
      headings(count),
      lines(count, (at) => `[#note${at}] text`),
    ),
  'attachments of one page': (count) => ({
    ...main(lines(count, (at) => `[file${at}.png]`)),
    ...files(count, (at) => [`Main-att/file${at}.png`, '']),
  }),
  'missing attachments': (count) => ({
    ...main(lines(count, (at) => `[flie${at}.png]`)),
    ...files(count, (at) => [`Main-att/file${at}.png`, '']),
  }),
  'includes of chapters of one page': (count) => ({
    'Parts.txt': headings(count),
    ...main(
      block(
        'Include',
        lines(count, (at) => `* [Parts#Part ${at}]`),
      ),
    ),
  }),
  'includes of missing chapters': (count) => ({
    'Parts.txt': headings(count),
    ...main(
      block(
        'Include',
        lines(count, (at) => `* [Parts#Prat ${at}]`),
      ),
    ),
  }),
  'includes in a chain': (count) => ({ ...chain(count, 'End', (next) => `%%Include ${next}\n`), 'PEnd.txt': 'text' }),
  'includes in a ring': (count) => chain(count, 0, (next) => `%%Include ${next}\n`),
  'aliases in a chain': (count) => ({
    ...chain(count, 'End', (next) => `[{SET alias='${next}'}] [${next}#End]`),
    'PEnd.txt': '!! End',
  }),
  'aliases in a ring': (count) => chain(count, 0, (next) => `[{SET alias='${next}'}]`),
  'annotations of one block': (count) =>
    ontology(
      block(
        'Sparql',
        'ASK {}',
        lines(count, () => '@name: same'),
      ),
    ),
  'unknown annotations': (count) =>
    ontology(
      block(
        'Sparql',
        'ASK {}',
        lines(count, (at) => `@a${at}: x`),
      ),
    ),
  'blocks of one page': (count) => ontology(lines(count, (at) => `%%Class ex:C${at}\n`)),
  'undefined terms': (count) =>
    ontology(lines(count, (at) => `%%Class ex:Class${at}\n%%Turtle ex:x a ex:Clsas${at} .\n`)),
  packages: (count) => ({
    ...files(count, (at) => [`P${at}.txt`, `%%Package p${at}\n\n%%Class lns:C${at}\n`]),
    ...main(
      block(
        'Ontology',
        'Zoo',
        lines(count, (at) => `@uses: p${at}`),
      ),
    ),
  }),
  'unused packages': (count) => ({
    ...files(count, (at) => [`P${at}.txt`, `%%Package p${at}\n\n%%Class lns:C${at}\n`]),
    ...main(
      block(
        'Ontology',
        'Zoo',
        lines(count, (at) => `@uses: q${at}`),
      ),
    ),
  }),
  'solutions, ten to a knowledge base': (count) =>
    files(count / 10, (at) => [
      `P${at}.txt`,
      `%%Package p${at}\n\n${block('KnowledgeBase', `Base ${at}`)}\n${lines(10, (one) => `%%Solution S${one}\n`)}`,
    ]),
};
