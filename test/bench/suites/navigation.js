import { Editor } from '../support/editor.js';
import { folderWith } from '../support/folders.js';
import { ensure, median } from '../support/measure.js';
import { atMost, forInformation, row } from '../support/rows.js';
import { ontology } from '../wikis/knowledge.js';
import { faultsIn, pageName, prose } from '../wikis/prose.js';

const KEYSTROKES = 60;
const PAGE = `${pageName(7)}.txt`;
const IN_LINK = { line: 0, character: 2 };

/** What an editor asks after each keystroke. */
const AFTER_KEY = [
  'documentHighlight',
  'codeLens',
  'documentLink',
  'documentSymbol',
  'foldingRange',
  'semanticTokens/full',
];

function timesWith(pages) {
  const files = { ...prose({ pages }), ...ontology(1000) };
  const folder = folderWith({ ...files, [PAGE]: `[${pageName(14)}]\n\n${files[PAGE]}` });
  return Editor.on(folder, faultsIn(pages), async (editor) => {
    const textDocument = { uri: editor.uri(PAGE) };
    const timed = async (methods, params = {}) => {
      const started = await editor.now();
      for (const method of methods) {
        const answer = await editor.request(method, { textDocument, position: IN_LINK, ...params });
        ensure(answer, `There is no answer to ${method}.`);
      }
      return (await editor.now()) - started;
    };
    await editor.open(PAGE);
    const references = await timed(['textDocument/references'], { context: { includeDeclaration: false } });
    const keys = [];
    for (let key = 0; key < KEYSTROKES; key++) {
      await editor.change(PAGE, (text) => text.replace(/.*/, `$& [${pageName(key)}]`));
      keys.push(await timed(AFTER_KEY.map((method) => `textDocument/${method}`)));
    }
    return {
      key: median(keys),
      references,
      search: await timed(['workspace/symbol'], { query: 'pmp1' }),
      rename: await timed(['workspace/willRenameFiles'], {
        files: [{ oldUri: textDocument.uri, newUri: editor.uri('Renamed.txt') }],
      }),
    };
  });
}

export async function* measure() {
  const [large, small] = [await timesWith(10_000), await timesWith(100)];
  const compare = (work, figure, target = forInformation()) =>
    row(`${work}, 10,000 pages against 100`, large[figure], small[figure], target);
  yield compare('Highlights, counts, links, outline, folds and colours after a keystroke', 'key', atMost(2));
  yield compare('The first search for references, which builds the index', 'references');
  yield compare('A search for symbols', 'search');
  yield compare('Renaming a page', 'rename');
}
