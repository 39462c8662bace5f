import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startEditor } from '../support/lsp';
import { damage, ROUNDS, SEED, somewhere } from './damage';
import { exampleFiles, examplePages } from './example-wiki';

/** For each capability that a server may announce, its requests about a whole page or a place in one. */
const ABOUT_PAGE = {
  documentSymbolProvider: ['documentSymbol'],
  foldingRangeProvider: ['foldingRange'],
  documentLinkProvider: ['documentLink'],
  codeLensProvider: ['codeLens'],
  semanticTokensProvider: ['semanticTokens/full'],
};
const AT_PLACE = {
  completionProvider: ['completion'],
  hoverProvider: ['hover'],
  signatureHelpProvider: ['signatureHelp'],
  definitionProvider: ['definition'],
  referencesProvider: ['references'],
  documentHighlightProvider: ['documentHighlight'],
  selectionRangeProvider: ['selectionRange'],
  semanticTokensProvider: ['semanticTokens/range'],
  codeActionProvider: ['codeAction'],
  renameProvider: ['prepareRename', 'rename'],
};

test('no request about a damaged page fails, wherever the cursor is', { timeout: 120_000 * ROUNDS }, async () => {
  const editor = await startEditor(exampleFiles, {
    capabilities: {
      workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename'] } },
    },
  });
  const offered = (requests: Record<string, string[]>) =>
    Object.entries(requests).flatMap(([capability, methods]) => (editor.capabilities[capability] ? methods : []));
  const tried = { ...ABOUT_PAGE, ...AT_PLACE, workspaceSymbolProvider: [], executeCommandProvider: [] };
  expect(Object.keys(editor.capabilities).filter((name) => name.endsWith('Provider') && !(name in tried))).toEqual([]);

  const faults: string[] = [];
  let answers = 0;
  const root = editor.uri();
  const [base] = await editor.request('knowci/basesToTry', { root });
  await editor.request('knowci/watchTests', {});
  const cases = fc.sample(fc.tuple(damage, fc.array(somewhere, { minLength: 2, maxLength: 2 })), {
    seed: SEED,
    numRuns: ROUNDS * examplePages.length,
  });
  for (const [index, [damaged, elsewhere]] of cases.entries()) {
    const file = examplePages[index % examplePages.length];
    const { text, offsets } = damaged(exampleFiles[file]);
    const document = TextDocument.create('', '', 0, text);
    const uri = editor.uri(file);
    const ask = async (method: string, params: object) => {
      try {
        const answer = await editor.request(method, { textDocument: { uri }, uri, ...params });
        if (answer && answer.length !== 0) answers++;
        return answer;
      } catch (error) {
        const isRefusal = /rename$/i.test(method) && error.code === LSPErrorCodes.RequestFailed;
        if (!isRefusal) faults.push(`${method} ${JSON.stringify(params)} in case ${index}, ${file}: ${error.message}`);
      }
    };

    await editor.open(file, text);
    for (const method of offered(ABOUT_PAGE)) await ask(`textDocument/${method}`, {});
    await ask('knowci/renderPreview', { view: 'preview', webImages: false, knownImages: [] });
    await ask('knowci/pageInformation', { limit: 100 });
    const pictures = (await ask('knowci/listPictures', {})) ?? [];
    for (const picture of pictures.keys()) await ask('knowci/drawPicture', { view: 'picture', index: picture });
    await ask('knowci/consult', { ...base, answers: [], filter: '' });
    await ask('workspace/symbol', { query: text.slice(offsets[0], offsets[0] + 4) });
    for (const offset of [...offsets, ...elsewhere.map((part) => Math.floor(part * text.length)), text.length]) {
      const position = document.positionAt(offset);
      const range = { start: position, end: document.positionAt(offset + 20) };
      const context = { includeDeclaration: true, triggerKind: 1, diagnostics: editor.diagnostics(file) };
      const params = { position, positions: [position], range, context, newName: 'Other' };
      for (const method of offered(AT_PLACE)) await ask(`textDocument/${method}`, params);
      const address = await ask('knowci/findQuery', { position });
      if (address) await ask('knowci/queryTable', { address, view: { page: 0 } });
    }
    await editor.close(file);
  }

  const published = editor.notifications.flatMap(({ params }) => params?.diagnostics ?? []);
  expect(faults).toEqual([]);
  expect(published.filter(({ code }) => code === 'internal/error')).toEqual([]);
  expect(published.length).toBeGreaterThan(cases.length);
  expect(answers).toBeGreaterThan(10 * cases.length);
});
