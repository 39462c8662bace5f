import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decode } from '../../server/wiki/encoding';
import { DiskFiles } from '../../server/host/disk-files';
import { eventually, startEditor, type Options } from './lsp';
import { writeFiles, type FileMap } from './temp-folder';

const documentOf = (text: string) => TextDocument.create('', '', 0, text);

/** Takes the markers out of the texts: `‸` is a cursor, and `«…»` is a range. */
export function readMarkers(marked: FileMap) {
  const files: FileMap = {};
  const cursors = [];
  const ranges = [];
  for (const [file, content] of Object.entries(marked)) {
    files[file] = content;
    if (typeof content !== 'string') continue;
    const document = documentOf((files[file] = content.replace(/[‸«»]/g, '')));
    const opened = [];
    for (const [before, { 0: marker, index }] of [...content.matchAll(/[‸«»]/g)].entries()) {
      const position = document.positionAt(index - before);
      if (marker === '‸') cursors.push({ file, position });
      else if (marker === '«') opened.push(position);
      else ranges.push({ file, range: { start: opened.pop(), end: position } });
    }
  }
  return { files, cursors, ranges };
}

/**
 * One built server for all tests of a file; call this at its top. Each call of the result opens another wiki in that
 * server, from texts with markers, until the test ends.
 */
export function sharedServer(options: Options = {}) {
  let editor: Awaited<ReturnType<typeof startEditor>>;
  let stop: () => void;
  let count = 0;
  beforeAll(async () => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), 'knowci-')));
    editor = await startEditor(root, { ...options, folders: [], onEnd: (end) => (stop = end) });
  }, 120_000);
  afterAll(() => {
    rmSync(editor.root, { recursive: true, force: true });
    stop();
  });

  return async (marked: FileMap) => {
    const { files, cursors, ranges } = readMarkers({ 'knowci.json': '{}', ...marked });
    const name = `wiki${++count}`;
    const root = join(editor.root, name);
    const inside = (file: string) => `${name}/${file}`;
    const folder = { uri: editor.uri(name), name };
    const changeFolders = (added, removed) =>
      editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event: { added, removed } });
    const opened = new Set<string>();
    writeFiles(root, files);
    await changeFolders([folder], []);
    onTestFinished(async () => {
      for (const file of opened) await editor.close(inside(file));
      await changeFolders([], [folder]);
    });
    await eventually(() => expect(editor.wikis().map((one) => one.name)).toContain(name));

    const wiki = {
      editor,
      root,
      /** In the order of the files and their text. */
      cursors,
      ranges,
      request: editor.request,
      uri: (file: string) => editor.uri(inside(file)),
      fileOf: (uri: string) => editor.fileOf(uri).replace(`${name}/`, ''),
      /** The buffer, or else the file in whatever encoding it has. */
      text: (file: string): string =>
        opened.has(file) ? editor.text(inside(file)) : decode(new DiskFiles(root).read(file, Infinity)).text,
      textAt: (file: string, range) => documentOf(wiki.text(file)).getText(range),
      diagnostics: (file: string) => editor.diagnostics(inside(file)),
      async open(file: string) {
        await editor.open(inside(file), wiki.text(file));
        opened.add(file);
      },
      /** Replaces the first occurrence in the buffer, without saving. */
      async type(file: string, from: string, to: string) {
        if (!opened.has(file)) await wiki.open(file);
        await editor.type(inside(file), from, to);
      },
      notifyChanged: (changed: string[]) => editor.notifyChanged(changed.map(inside)),
      /** Sends `textDocument/<method>` about a file. */
      about: (file: string, method: string, params = {}) =>
        editor.request(`textDocument/${method}`, { textDocument: { uri: wiki.uri(file) }, ...params }),
      /** Sends `textDocument/<method>` at a cursor. */
      atCursor: (method: string, params = {}, { file, position } = cursors[0]) =>
        wiki.about(file, method, { position, ...params }),
    };
    return wiki;
  };
}
