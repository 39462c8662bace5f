import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowci, knowciJson } from '../support/cli';
import { tempFolder } from '../support/temp-folder';

const dashboard = (name: string, ...lines: string[]) =>
  `%%CIDashboard\n@name: ${name}\n@trigger: onDemand\n${lines.join('\n')}\n%\n`;

const wiki = {
  ...Object.fromEntries([...'ABCDEFG'].map((name, index) => [`${name}.txt`, index % 3 ? 'Fine' : `TODO [No${name}]`])),
  'Checks.txt':
    dashboard(
      'Split',
      '@test: ArticleContains .* TODO',
      '@softTest: Wiki:Links .*',
      '@test: ArticleHasErrors B',
      '@test: ArticleHasErrors Z.*',
      '@test: NoSuchTest A',
      '@tset: lost',
    ) + dashboard('Small', '@test: ArticleHasErrors C'),
  'A-att/data.ttl': 'one\n',
  'Read.txt': dashboard('Read', '@test: ArticleContains .* TODO'),
  'Meta.txt': dashboard('Meta', '@test: DashboardMetaCheck Read'),
};

async function shards(root: string, total: number, ...words: string[]) {
  const out = tempFolder();
  const files = Array.from({ length: total }, (_, index) => join(out, `${index + 1}.json`));
  for (const [index, file] of files.entries())
    await knowci(['build', root, '--shard', `${index + 1}/${total}`, '--format', 'json', '--out', file, ...words]);
  return files;
}

const timeless = (value) =>
  JSON.parse(JSON.stringify(value, (key, one) => (key === 'date' || key === 'durationMs' ? undefined : one)));

test.each([1, 3])('%i shards merge into what one run gives', async (total) => {
  const root = tempFolder(wiki);
  const files = await shards(root, total);
  const whole = await knowciJson(['build', root, '--no-history']);
  expect(whole.result.builds.map(({ status }) => status).sort()).toEqual(['error', 'failure', 'failure', 'success']);
  expect(timeless(await knowciJson(['merge', ...files.toReversed(), '--wiki', root]))).toEqual(timeless(whole));

  const shares = files.map(
    (file) =>
      JSON.parse(readFileSync(file, 'utf8'))
        .builds.find((one) => one.dashboard === 'Split')
        .tests.find(({ name }) => name === 'ArticleContains').objects.total,
  );
  expect(shares).toEqual(total === 1 ? [10] : [4, 3, 3]);
  expect((await knowci(['merge', ...files, '--wiki', root])).stdout).toContain('TODO [NoA]');
});

test('reports that are not one of each shard of one build are refused', async () => {
  const root = tempFolder(wiki);
  const [one, two] = await shards(root, 2);
  const [, otherCall] = await shards(root, 2, '--dashboard', 'Small');
  const [, withPlugins] = await shards(root, 2, '--allow-plugins');
  writeFileSync(join(root, 'A-att/data.ttl'), 'one\r\n');
  const [, fromWindows] = await shards(root, 2);
  expect(await knowci(['merge', one, fromWindows], { cwd: root })).toMatchObject({ status: 1, stderr: '' });
  writeFileSync(join(root, 'A-att/data.ttl'), 'two\n');
  const [, otherAttachment] = await shards(root, 2);
  writeFileSync(join(root, 'B.txt'), 'Changed');
  const [, otherPages] = await shards(root, 2);
  const cut = join(root, 'cut.json');
  writeFileSync(cut, readFileSync(two, 'utf8').slice(0, 200));
  const whole = join(root, 'whole.json');
  await knowci(['build', root, '--format', 'json', '--out', whole]);
  const refusals = [
    [[one], /no report of shard 2\/2/],
    [[one, one, two], /both shard 1\/2/],
    [[one, otherCall], /different dashboards/],
    [[one, withPlugins], /different dashboards, options/],
    [[one, otherAttachment], /different attachments/],
    [[one, otherPages], /different pages/],
    [[one, cut], /cut.json: it is not valid JSON/],
    [[whole], /whole.json is not a report of/],
  ];
  for (const [files, message] of refusals)
    expect(await knowci(['merge', ...files], { cwd: root })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
});

test.each(['0/2', '3/2', '2'])('--shard %s is a wrong call', async (shard) => {
  expect(await knowci(['build', '--shard', shard])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('2/4'),
  });
});
