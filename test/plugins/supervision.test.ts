import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowci, knowciJson, startKnowci } from '../support/cli';
import { eventually, startEditor } from '../support/lsp';
import { tempFolder, writeFiles } from '../support/temp-folder';
import { extension, listing, plugin, testPlugin } from './plugin-files';

const ALLOW = '--allow-plugins';
const sleep = 'await new Promise((done) => setTimeout(done, 20))';

const unruly = {
  noisy: [
    `console.log('loaded'); setInterval(() => console.log('tick'), 50);
     export default () => { process.stdout.write('printed'); }`,
    /^success$/,
  ],
  hasty: [`export default ({ fail }) => [1].forEach(async () => { ${sleep}; fail('Found.'); })`, /^failure Found\.$/],
  rejecting: [`export default () => { void Promise.reject(new Error('lost')); }`, /^error Plugin "rejecting".*lost$/],
  throwing: [
    `export default () => new Promise(() => setTimeout(() => { throw new Error('bang'); }))`,
    /^error Plugin "throwing".*bang$/,
  ],
  leaving: ['export default () => process.exit(0)', /^error Plugin "leaving".*process\.exit/],
  misspelt: [
    `export default ({ args, fail }) => { if (1 > args.limt) fail('Long.'); }`,
    /^error .*no parameter "limt"/,
  ],
} as const;

const ids = Object.keys(unruly);
const wiki = Object.assign(
  listing(...ids.map((id) => `./${id}`)),
  ...Object.entries(unruly).map(([id, [code]]) => testPlugin(id, code)),
  {
    'CI.txt': `%%CIDashboard\n@name: Checks\n@trigger: onSave .*\n${ids.map((id) => `@test: ${id[0].toUpperCase()}${id.slice(1)} Main\n`).join('')}%\n`,
  },
);

test('unruly plugins spoil neither the report nor each other, and the command ends', async () => {
  const { status, stderr, result } = await knowciJson(['build', tempFolder(wiki), ALLOW]);
  expect(
    result.builds[0].tests.map((one) => [one.status, ...one.findings.map(({ message }) => message)].join(' ')),
  ).toEqual(Object.values(unruly).map(([, outcome]) => expect.stringMatching(outcome)));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/loaded[^]*printed/)]);
});

test('nor the language server', async () => {
  const editor = await startEditor(wiki, { initializationOptions: { trusted: true } });
  await editor.type('Main.txt', 'Text', 'Other');
  await editor.save('Main.txt');
  await eventually(() => expect(editor.diagnostics('CI.txt')).toHaveLength(ids.length - 1));
  await editor.type('Main.txt', 'Other', '[Missing]');
  await eventually(() => expect(editor.diagnostics('Main.txt')).toHaveLength(1));
});

test('a finding that comes too late, or a report that never comes, does not pass', async () => {
  const extensions = [extension('knowci/markup', 'Late'), extension('knowci/report', 'never', { command: 'check' })];
  const modules = {
    'Late.js': `export default { check({ fail }) { setTimeout(() => fail('Found.')); } }`,
    'never.js': 'export default () => new Promise(() => {})',
  };
  const root = tempFolder({ ...listing('./one'), ...plugin('one', { extensions }, modules), 'A.txt': '%%Late\n%\n' });
  expect(await knowci(['check', root, ALLOW])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Plugin "one": Late failed after it had returned'),
  });
  expect(await knowci(['check', root, ALLOW, '--format', 'never'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('never settles'),
  });
});

test('--watch follows the list, and the code of a plugin outside the wiki', async () => {
  const folder = tempFolder({ 'wiki/Main.txt': '', ...testPlugin('one', 'export default () => {}') });
  const dashboard = '%%CIDashboard\n@name: Checks\n@trigger: onDemand\n@test: One Main\n%\n';
  writeFiles(folder, { 'wiki/CI.txt': dashboard });
  const { output } = startKnowci(['build', join(folder, 'wiki'), '--watch', ALLOW]);
  await eventually(() => expect(output.stdout).toContain('ERROR'));
  writeFiles(join(folder, 'wiki'), listing('../one'));
  await eventually(() => expect(output.stdout).toContain('SUCCESS'));
  writeFiles(folder, { 'one/One.js': `export default ({ fail }) => fail('Found.')` });
  await eventually(() => expect(output.stdout).toContain('Found.'));
});
