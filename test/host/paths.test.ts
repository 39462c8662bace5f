/** A link stands in for a file system that answers to a second spelling. */
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isWithin } from '../../client/uris';
import { Git } from '../../server/host/git';
import { pathInside, speltAsOnDisk } from '../../server/host/paths';
import { uriOf } from '../../server/lsp/uris';
import { knowci } from '../support/cli';
import { commitAll, initRepository } from '../support/git';
import { eventually, startEditor } from '../support/lsp';
import { tempFolder } from '../support/temp-folder';

const composed = 'Öl';
const decomposed = composed.normalize('NFD');

function pretendMac() {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  onTestFinished(() => platform.mockRestore());
}

describe.runIf(process.platform === 'linux')('other spellings', () => {
  test('a file gets the spelling that the disk has, and so do the folders of one that is gone', () => {
    const root = tempFolder({ [`${decomposed}/Main.wiki`]: '', 'Real.txt': '' });
    symlinkSync(decomposed, join(root, 'öl'));
    symlinkSync('Real.txt', join(root, 'Alias.txt'));
    expect(speltAsOnDisk(root, 'öl/Main.wiki')).toBe(`${decomposed}/Main.wiki`);
    expect(speltAsOnDisk(root, 'öl/Gone.wiki')).toBe(`${decomposed}/Gone.wiki`);
    expect(speltAsOnDisk(root, 'Alias.txt')).toBe('Alias.txt');
  });

  test("unsaved text counts although the editor spells the file's path another way", async () => {
    const root = tempFolder({ 'knowci.json': '{}', [`${decomposed}/Change.wiki`]: 'Fine.' });
    symlinkSync(decomposed, join(root, composed));
    const editor = await startEditor(root);
    const file = `${composed}/Change.wiki`;
    await editor.type(file, 'Fine', '[Nowhere]');
    await eventually(() => expect(editor.codes(file)).toEqual(['link/missing-page']));
    await eventually(() => expect(editor.wikis()).toMatchObject([{ warnings: 1 }]));
    await editor.close(file);
    await eventually(() => expect(editor.wikis()).toMatchObject([{ warnings: 0 }]));
  });

  test('an export does not overwrite a page that is named in another spelling', async () => {
    const root = tempFolder({ 'wiki/Main.txt': '__Text__' });
    symlinkSync('wiki', join(root, 'WIKI'));
    const { status, stderr } = await knowci(['render', 'Main', '--wiki', 'wiki', '--out', 'WIKI/Main.txt'], {
      cwd: root,
    });
    expect({ status, stderr }).toMatchObject({ status: 2, stderr: expect.stringContaining('is a page of the wiki') });
    expect(readFileSync(join(root, 'wiki/Main.txt'), 'utf8')).toBe('__Text__');
  });

  test('on Linux two Unicode forms are two folders', () => {
    expect(pathInside(`/${decomposed}`, `/${composed}/Main.txt`)).toBeUndefined();
    expect(isWithin(URI.file(`/${decomposed}`), URI.file(`/${composed}/Main.txt`))).toBe(false);
  });

  test('on macOS they are one, and URIs are composed as in VS Code', () => {
    pretendMac();
    expect(pathInside(`/${decomposed}`, `/${composed}/${decomposed}.txt`)).toBe(`${decomposed}.txt`);
    expect(uriOf(`/wiki/${decomposed}.txt`)).toBe('file:///wiki/%C3%96l.txt');
    expect(isWithin(URI.file(`/${decomposed}`), URI.file('/öl/Main.txt'))).toBe(true);
  });

  test('on macOS git knows a decomposed file by its composed name', async () => {
    const root = tempFolder({ [`${composed}.txt`]: 'Text' });
    initRepository(root);
    commitAll(root, 'gardener');
    pretendMac();
    const file = `${decomposed}.txt`;
    // Git for macOS composes its arguments itself; so many files are not passed as arguments.
    const many = [file, ...Array.from({ length: 60 }, (_, index) => `${index}.txt`)];
    expect(await new Git(root).lastAuthors(many, 'HEAD')).toEqual(new Map([[file, 'gardener']]));
    expect(String(await new Git(root).contents([`HEAD:./${file}`]))).toBe('Text');
  });
});
