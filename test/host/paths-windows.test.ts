/** Windows as far as another system can stand in: Node's own rules for its paths, and VS Code's for its URIs. */
import { URI } from 'vscode-uri';
import { afterAll, expect, test, vi } from 'vitest';
import { isWithin } from '../../client/uris';
import { pathInside } from '../../server/host/paths';
import { pathOf, uriOf } from '../../server/lsp/uris';
import { fileForNewPage, pageNameOfPath } from '../../server/wiki/pages';
import { MemoryWiki } from '../support/memory-wiki';

const platform = vi.hoisted(() => vi.spyOn(process, 'platform', 'get').mockReturnValue('win32'));
afterAll(() => platform.mockRestore());
vi.mock('node:path', async (original) => (await original<typeof import('node:path')>()).win32);

test.each([
  ['C:\\Wiki', 'C:\\Wiki\\Main.txt', 'Main.txt'],
  ['C:\\Wiki', 'c:\\wiki\\Main-att\\Plan.PNG', 'Main-att/Plan.PNG'],
  ['C:\\Wiki\\', 'c:/WIKI/a/b.wiki', 'a/b.wiki'],
  ['C:\\Wiki', 'c:\\wiki\\', ''],
  ['C:\\Wiki', 'C:\\Wiki\\..notes.wiki', '..notes.wiki'],
  ['C:\\', 'c:\\Main.txt', 'Main.txt'],
  ['\\\\server\\share', '\\\\SERVER\\Share\\Main.txt', 'Main.txt'],
  ['C:\\Wiki', 'D:\\Wiki\\Main.txt', undefined],
  ['C:\\Wiki', 'C:\\Wiki 2\\Main.txt', undefined],
  ['C:\\Wiki', 'C:\\Wiki\\a\\..\\..\\Main.txt', undefined],
  ['\\\\server\\share\\wiki', '\\\\other\\share\\wiki\\Main.txt', undefined],
  ['C:\\Wiki', '\\\\server\\Wiki\\Main.txt', undefined],
])('in %s, %s is %s', (folder, path, expected) => {
  expect(pathInside(folder, path)).toBe(expected);
});

test.each([
  ['file:///c%3A/My%20wiki/A%2BB.txt', 'c:\\My wiki\\A+B.txt'],
  ['file:///C:/My%20wiki/A+B.txt', 'c:\\My wiki\\A+B.txt'],
  ['file:///C%3a/wiki/%25C3%2596l%23.txt', 'c:\\wiki\\%C3%96l#.txt'],
  ['file://server/share/Main.txt', '\\\\server\\share\\Main.txt'],
])('%s is the file %s', (uri, path) => {
  expect(pathOf(uri)).toBe(path);
  expect(pathOf(uriOf(path))).toBe(path);
});

test("URIs are in VS Code's spelling", () => {
  expect(uriOf('C:\\My wiki\\A+B.txt')).toBe('file:///c%3A/My%20wiki/A%2BB.txt');
  expect(uriOf('\\\\Server\\share\\Main.txt')).toBe('file://server/share/Main.txt');
});

test.each([
  ['file:///C:/WIKI/Main.txt', true],
  ['file:///c%3A/Wiki%202/Main.txt', false],
  ['git:///c%3A/Wiki/Main.txt', false],
])('the extension takes %s to be in c:\\Wiki: %s', (uri, expected) => {
  expect(isWithin(URI.parse('file:///c%3A/Wiki'), URI.parse(uri))).toBe(expected);
});

test.each([
  ['Con', '$$$Con.txt'],
  ['LPT1', '$$$LPT1.txt'],
  ['Contents', 'Contents.txt'],
])('the new page %s gets the file %s', (name, file) => {
  expect(fileForNewPage(new MemoryWiki({}).database, name)).toBe(file);
  expect(pageNameOfPath(file)).toBe(name);
});
