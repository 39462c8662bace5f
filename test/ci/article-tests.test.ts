import { expect, test } from 'vitest';
import { memoryWiki } from '../support/memory-wiki';

const dashboard = '%%CIDashboard\n@name: TODO\n@trigger: onDemand\n@test: ArticleContains .* TODO\n%';

test.each([
  ['ArticleContains .* TODO', `a TODO todo\n${dashboard}\nTODO`, 'failure', ['TODO', 'TODO']],
  ['ArticleContains .* TODO', dashboard, 'success', []],
  ['ArticleContains .* "FIX(ME|IT)"', 'FIXIT FIX(ME|IT)', 'failure', ['FIXIT', 'FIX(ME|IT)']],
  ['ArticleContains .* "a[b"', 'a[b', 'failure', ['a[b']],
  ['ArticleContains .* x*', 'abc', 'success', []],
  ['ArticleContains .* TODO', 'a\0b', 'error', ['']],
  ['ArticleHasErrors .*', '%%Image\n%\n[Gone] [{Nope}]', 'failure', ['%%Image']],
  ['ArticleHasErrors .*\nignore: "needs @src"', '%%Image\n%', 'success', []],
  ['ArticleHasWarnings .*', '%%Image\n%\n[Gone] [{Nope}]', 'warning', ['Nope']],
  ['ArticleHasWarnings .*', '[Gone] [Mains]', 'success', []],
  ['ArticleHasMarkupErrors .*', '%\n%%Gadget\na\n%%Table\n', 'error', ['%', 'Gadget', '%%Table']],
  ['ArticleHasMarkupErrors .*', '%%Gadget\na\n%', 'success', []],
  ['ArticleHasMarkupErrors .*\nignore: Main', '%', 'success', []],
  ['Wiki:Links .*', '[Gone] [Main#No] [no.png] [3] [Main]', 'failure', ['Gone', 'No', 'no.png', '3']],
  ['Wiki:Links .*', 'a [b', 'warning', ['[']],
  ['Wiki:Links .*', 'a\0b', 'error', ['']],
])('%j on %j gives %s', async (line, text, status, places) => {
  const wiki = memoryWiki(text);
  const result = await wiki.test(line);
  expect([result.status, result.findings.map((finding) => wiki.textAt(finding))]).toEqual([status, places]);
});

test('links and portability do not count for ArticleHasErrors, even when the settings make them errors', async () => {
  const wiki = memoryWiki({
    'Main.txt': '[Gone] [Mains]',
    'knowci.json': '{"strict": true, "severity": {"link/missing-page": "error"}}',
  });
  expect((await wiki.test('ArticleHasErrors .*')).status).toBe('success');
});

test('ArticleContains says when its text is no regular expression, and refuses one that is too deep', async () => {
  const wiki = memoryWiki('FIXME');
  expect(await wiki.test('ArticleContains .* "FIX(ME|IT"')).toMatchObject({
    status: 'success',
    note: expect.stringContaining('a "(" is not closed'),
  });
  expect(await wiki.test(`ArticleContains .* "${'('.repeat(251)}FIXME${')'.repeat(251)}"`)).toMatchObject({
    status: 'error',
    findings: [{ message: expect.stringContaining('nested more than 250 deep') }],
  });
});
