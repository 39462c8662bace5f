import { expect, onTestFinished, test } from 'vitest';
import { setLatestBuild } from '../../server/ci/latest-builds';
import { memoryWiki } from '../support/memory-wiki';
import { rendered } from './rendered';

test('terms are trees, and rules have a clause a line', async () => {
  const { text } = await rendered(
    '%%Question\nStart\n- Noise [oc] ~ How loud?\n-- low\n-- "very high"\n%\n%%Rule\n// Why\nIF Noise = low THEN Fine = P7\n%\n%%Off:Rule\nIF\n%',
  );
  expect(text).toContain('Question\n• Start\n  • Noise oc How loud?\n    • low\n    • very high\n');
  expect(text).toContain('Rule\nWhy\nIF Noise = low\nTHEN Fine = P7\n');
  expect(text).toContain('switched off');
});

test('a block that cannot be read loses none of its text', async () => {
  expect((await rendered('%%Rule\nIF a then\n%')).text).toBe('Rule\nIF a then');
});

test('a dashboard shows its latest build', async () => {
  const wiki = memoryWiki(
    '%%CIDashboard\n@name: D\n@trigger: onDemand\n@test: ArticleContains Main D\n%\nNow %%CIDaemonInline @name: D /%',
  );
  expect((await rendered(wiki)).text).toContain('Now D not built');
  setLatestBuild(wiki.database, { ...(await wiki.build())[0], dashboard: 'D' });
  const { text } = await rendered(wiki);
  expect(text).toMatch(/ArticleContains Main D +failure/);
  expect(text).toContain('Now D failure');
  const [build] = await wiki.build();
  const tests = build.tests.map((one) => ({ ...one, totalFindings: 3, baseline: { frozen: 2, fixed: 0 } }));
  setLatestBuild(wiki.database, { ...build, tests, dashboard: 'D' });
  expect((await rendered(wiki)).text).toMatch(/failure +1 and 2 frozen/);
  onTestFinished(() => wiki.database.dispose());
});
