// Checks the links of a folder of Markdown files with VS Code's own language service, and prints what it finds.
// Files are read once and without waiting, which is the fastest way to serve it.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { CancellationToken, Emitter } from 'vscode-languageserver-8';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createLanguageService, githubSlugifier, LogLevel } from 'vscode-markdown-languageservice';
import { URI } from 'vscode-uri';

async function check(folder) {
  const documents = new Map();
  for (const name of readdirSync(folder)) {
    const uri = URI.file(join(folder, name)).toString();
    documents.set(uri, TextDocument.create(uri, 'markdown', 1, readFileSync(join(folder, name), 'utf8')));
  }
  const never = new Emitter().event;
  const markdownIt = new MarkdownIt({ html: true });
  const service = createLanguageService({
    workspace: {
      workspaceFolders: [URI.file(folder)],
      onDidChangeMarkdownDocument: never,
      onDidCreateMarkdownDocument: never,
      onDidDeleteMarkdownDocument: never,
      getAllMarkdownDocuments: async () => documents.values(),
      hasMarkdownDocument: (uri) => documents.has(uri.toString()),
      openMarkdownDocument: async (uri) => documents.get(uri.toString()),
      stat: async (uri) =>
        documents.has(uri.toString()) || statSync(uri.fsPath, { throwIfNoEntry: false })
          ? { isDirectory: false }
          : undefined,
    },
    parser: { slugifier: githubSlugifier, tokenize: async (document) => markdownIt.parse(document.getText(), {}) },
    logger: { level: LogLevel.Off, log() {} },
  });
  const options = {
    validateReferences: 'warning',
    validateFragmentLinks: 'warning',
    validateFileLinks: 'warning',
    validateMarkdownFileLinkFragments: 'warning',
    validateUnusedLinkDefinitions: 'warning',
    validateDuplicateLinkDefinitions: 'warning',
    ignoreLinks: [],
  };
  const diagnostics = [];
  for (const document of documents.values())
    for (const { code, range } of await service.computeDiagnostics(document, options, CancellationToken.None))
      diagnostics.push({ file: basename(URI.parse(document.uri).fsPath), code, range });
  return diagnostics;
}

check(process.argv[2]).then((diagnostics) => console.log(JSON.stringify({ diagnostics })));
