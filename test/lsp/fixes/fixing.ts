import { expect } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { eventually } from '../../support/lsp';
import type { sharedServer } from '../../support/fixture';

type OpenWiki = ReturnType<typeof sharedServer>;
export type Wiki = Awaited<ReturnType<OpenWiki>>;

const PROSE = '🌱 Grüße 👩‍🌾\n\n';

/** Each page gets CRLF and a first line with emoji, so that an edit at a wrong place or with LF shows. */
export function awkward(files: Record<string, string>) {
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [
      file,
      /\.(?:txt|wiki)$/.test(file) ? (PROSE + text).replaceAll('\n', '\r\n') : text,
    ]),
  );
}

/** The reverse. */
export function plainText(wiki: Wiki, file: string): string {
  expect(wiki.text(file)).not.toMatch(/(?<!\r)\n/);
  return wiki.text(file).replaceAll('\r\n', '\n').replace(PROSE, '');
}

export function messagesIn(wiki: Wiki, files: string[]): string[] {
  return files.flatMap((file) => wiki.diagnostics(file).map(({ message }) => message));
}

/** The actions for the first squiggle whose message has these words. */
export async function actionsFor(wiki: Wiki, file: string, words = '') {
  const diagnostic = await eventually(() => {
    const found = wiki.diagnostics(file).find(({ message }) => message.includes(words));
    expect(found, `"${words}" among ${messagesIn(wiki, [file]).join(' | ')}`).toBeDefined();
    return found;
  });
  return wiki.about(file, 'codeAction', { range: diagnostic.range, context: { diagnostics: [diagnostic] } });
}

export async function apply(wiki: Wiki, { edit, command }) {
  for (const [uri, edits] of Object.entries(edit?.changes ?? {})) {
    const file = wiki.fileOf(uri);
    const before = wiki.text(file);
    await wiki.type(file, before, TextDocument.applyEdits(TextDocument.create('', '', 0, before), edits));
  }
  if (command) await wiki.request('workspace/executeCommand', command);
}

let lastVersion = 1000;

/** The server answers each version of an open file, so this is what it makes of all the edits so far. */
export async function currentMessages(wiki: Wiki, files: string[]): Promise<string[]> {
  for (const file of files) {
    await wiki.type(file, '', '');
    const version = ++lastVersion;
    await wiki.editor.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: wiki.uri(file), version },
      contentChanges: [{ text: wiki.text(file) }],
    });
    await eventually(() =>
      expect(wiki.editor.notifications.some(({ params }) => params?.version === version)).toBe(true),
    );
  }
  return messagesIn(wiki, files);
}

export interface Case {
  /** The text of Main.txt, which has the problem. */
  main: string;
  others?: Record<string, string>;
  /** Picks the squiggle. Default: the first. */
  on?: string;
  title: string;
  /** Parts of the texts afterwards, by file. */
  gives: string | Record<string, string>;
}

/** Applies the fix of that title, and demands a wiki without any squiggle. */
export async function expectFix(openWiki: OpenWiki, { main, others, on, title, gives }: Case): Promise<Wiki> {
  const files = { 'Main.txt': main, ...others };
  const wiki = await openWiki(awkward(files));
  const actions = await actionsFor(wiki, 'Main.txt', on);
  expect(actions.map((action) => action.title).join('\n')).toContain(title);
  await apply(
    wiki,
    actions.find((action) => action.title === title),
  );
  const expected = typeof gives === 'string' ? { 'Main.txt': gives } : gives;
  for (const [file, part] of Object.entries(expected)) expect(plainText(wiki, file)).toContain(part);
  const pages = Object.keys({ ...files, ...expected }).filter((file) => /\.(?:txt|wiki)$/.test(file));
  expect(await currentMessages(wiki, pages)).toEqual([]);
  return wiki;
}
