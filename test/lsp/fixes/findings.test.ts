import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { freezeFindings } from '../../../protocol/baseline';
import { runBuild } from '../../../protocol/workspace';
import { sharedServer } from '../../support/fixture';
import { eventually } from '../../support/lsp';
import { actionsFor, apply, awkward, currentMessages, messagesIn, plainText } from './fixing';

const openWiki = sharedServer();
const checks = (lines: string) => `%%CIDashboard\n@name: Checks\n@trigger: onDemand\n${lines}\n%\n`;

async function built(files: Record<string, string>) {
  const wiki = await openWiki(awkward(files));
  const root = wiki.editor.wikis().find(({ name }) => wiki.root.endsWith(name)).root;
  const build = async () => (await wiki.request(runBuild, { root }))[0];
  await build();
  return { wiki, root, build };
}

describe('an ignore line', () => {
  test('goes below the test and its other ignore lines, and takes the squiggle of this finding alone', async () => {
    const { wiki, build } = await built({
      'Checks.txt': checks('@test: EmptyQuestionnaire Main\n  ignore: Other\n\n@test: Wiki:Links .*'),
      'Main.txt': '%%KnowledgeBase\n@uses: default\n%\n%%Question\nStart #1\n- Age [num]\n"🌱 (old)"\nSpare\n%',
    });
    const [ignore] = await actionsFor(wiki, 'Main.txt', '(old)');
    expect(ignore.title).toBe('Ignore in EmptyQuestionnaire of "Checks": "🌱 \\(old\\)"');
    await apply(wiki, ignore);
    expect(plainText(wiki, 'Checks.txt')).toContain('  ignore: Other\n  ignore: "🌱 \\(old\\)"\n\n@test');
    await eventually(() => expect(messagesIn(wiki, ['Main.txt'])).toEqual([expect.stringContaining('"Spare"')]));
    expect(await currentMessages(wiki, ['Checks.txt'])).toEqual([]);
    expect((await build()).findingCount, 'it is not saved yet').toBe(2);
  });

  test("goes to the template that has the test's line", async () => {
    const { wiki } = await built({
      'Checks.txt': checks('@test: ArticleHasErrors Main').replace('Checks', 'Base'),
      'Child.txt': checks('@template: Base\n@test: Wiki:Links .*'),
      'Main.txt': '%%Table\n|a\n@colour: red\n%',
    });
    const actions = await actionsFor(wiki, 'Main.txt', '[ArticleHasErrors]');
    const ignores = actions.filter(({ title }) => title.startsWith('Ignore'));
    expect(ignores).toHaveLength(1);
    await apply(wiki, ignores[0]);
    expect(plainText(wiki, 'Checks.txt')).toContain('Main\nignore: "%%Table has no annotation @colour');
    await eventually(() => expect(messagesIn(wiki, ['Main.txt']).join()).not.toContain('[ArticleHasErrors]'));
  });
});

describe('freezing', () => {
  const files = {
    'Checks.txt': checks('@test: ArticleContains .* TODO\n@test: Wiki:Links .*'),
    'Main.txt': 'TODO dig\n🌱 TODO water\n',
  };
  const squiggles = (wiki) =>
    wiki
      .diagnostics('Main.txt')
      .map(({ range, severity, message }) => [range.start.line, severity, message])
      .sort();
  const found = 'The page contains "TODO". [ArticleContains]';
  const frozen = 'The page contains "TODO". [ArticleContains, frozen]';
  const { Error: error, Information: information } = DiagnosticSeverity;

  test('one finding leaves its twin failing', async () => {
    const { wiki, build } = await built(files);
    await eventually(() => expect(squiggles(wiki)).toHaveLength(2));
    const diagnostic = wiki.diagnostics('Main.txt')[1];
    const [action] = await wiki.about('Main.txt', 'codeAction', {
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
    expect(action.title).toBe('Freeze this finding');
    await apply(wiki, action);
    await eventually(() =>
      expect(squiggles(wiki)).toEqual([
        [2, error, found],
        [3, information, frozen],
      ]),
    );
    expect(await build()).toMatchObject({ status: 'failure', findingCount: 1, frozenCount: 1 });
    expect(await actionsFor(wiki, 'Main.txt', 'frozen')).toEqual([]);
    await expect(apply(wiki, action)).rejects.toThrow('The finding has changed');
    expect(readFileSync(join(wiki.root, 'knowci-baseline.jsonl'), 'utf8').match(/ArticleContains/g)).toHaveLength(1);
  });

  test('all of them builds green, and a third is new while it is typed', async () => {
    const { wiki, root } = await built(files);
    expect(await wiki.request(freezeFindings, { root })).toMatchObject({ total: 2, added: 2, stillFailing: [] });
    const newest = () => wiki.editor.wikis().find((one) => one.root === root).dashboards[0].builds;
    await eventually(() => expect(newest().map(({ status }) => status)).toEqual(['success', 'failure']));
    await wiki.type('Main.txt', 'TODO dig', 'TODO rake\r\nTODO dig');
    await eventually(() =>
      expect(squiggles(wiki)).toEqual([
        [2, error, found],
        [3, information, frozen],
        [4, information, frozen],
      ]),
    );
  });
});
