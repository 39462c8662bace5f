import { expect, test } from 'vitest';
import { fixesFor } from '../../server/fixes/fixes';
import { ignoreFinding } from '../../server/fixes/ignore-finding';
import { unratedProblemsOf } from '../../server/wiki/diagnostics';
import { memoryWiki } from '../support/memory-wiki';

async function fixesOn(text: string) {
  const { database } = memoryWiki(text);
  const problems = unratedProblemsOf(database, 'Main.txt');
  return (await Promise.all(problems.map((one) => fixesFor(database, { ...one, file: 'Main.txt' })))).flat();
}

test('rewriting a dashboard of 2010 keeps a trigger that cannot be read', async () => {
  const [fix] = await fixesOn(
    '%%CIDashboard\n@monitoredArticle = Main\n@tests = ArticleHasErrors\n@trigger = onSafe\n%',
  );
  expect(fix.edits[0].text).toContain('@trigger: onSafe\n@test: ArticleHasErrors Main\n');
});

test('removing an annotation with its value is left for the author to choose', async () => {
  const fixes = await fixesOn('%%ShowSolutions\n@show_digits: 2\n%');
  expect(fixes.map(({ title, isPreferred }) => [title, isPreferred])).toEqual([['Remove @show_digits', undefined]]);
});

test('an ignore line that goes into a template says so', async () => {
  const wiki = memoryWiki({
    'Base.txt': '%%CIDashboard\n@name: Base\n@trigger: onDemand\n@test: Wiki:Links .*\n%',
    'Main.txt': '%%CIDashboard\n@name: Own\n@trigger: onDemand\n@template: Base\n%',
  });
  const address = { dashboard: 'Own', name: 'Wiki:Links', arguments: ['.*'] };
  expect(await wiki.read((database) => ignoreFinding(database, address, 'Gone'))).toMatchObject([
    { title: 'Ignore in Wiki:Links of the template "Base": Gone', edits: [{ file: 'Base.txt' }] },
  ]);
});
