/** One wiki that has markup in every name, label, message and author, through each command that prints them. */
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { encodeName } from '../../server/wiki/names';
import { knowci } from '../support/cli';
import { tempFolder, writeFiles } from '../support/temp-folder';

const evil = (role: string) => `=${role}</title></text><evil onload='a'>&lt;\x1b[2J\u202e`;
const PAGE = evil('Page');
const FILE = `${encodeName(PAGE)}.txt`;
const xml = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replace('\x1b', '\x9b');

const TEXT = `!${evil('Heading')}
[${evil('Link')}]

%%Ontology
Plants
%
%%Namespace e http://e.example/#
%%Turtle
e:a a owl:Thing ; rdfs:label "${evil('Label')}" ; e:near e:a, [ rdfs:label "b" ] .
e:near a rdf:Property ; rdfs:label "${evil('Property')}" .
%
%%Sparql
SELECT ?label WHERE { e:a rdfs:label ?label }
@name: labels
%
%%ConceptVisualization
@concept: e:a
%

%%KnowledgeBase
${evil('Base')}
%
%%Question
Form #1
- "${evil('Question')}" [oc]
-- "${evil('Choice')}"
%
%%DiaFlux
<flowchart name="${xml(evil('Flow'))}" autostart="true">
<node fcid="a"><start>${xml(evil('Start'))}</start></node>
<node fcid="b"><comment>${xml(evil('Comment'))}</comment></node>
<edge fcid="c"><origin>a</origin><target>b</target></edge>
</flowchart>
%

%%CITest
fail(${JSON.stringify(evil('Message'))});
@name: Fails
%
%%CIDashboard
@name: ${evil('Dashboard')}
@trigger: onDemand
@group: ${evil('Group')}
@test: Fails .*
@test: Wiki:Links .*
%
[{RecentChangesPlugin since=100000}]
`;

const ON_A_TERMINAL = { NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=true', NO_COLOR: '1' };

test('markup in a name, label, message or author stays text', async () => {
  const root = tempFolder({ 'Main.txt': '', [FILE]: TEXT });
  await knowci(['build', root]);
  const save = (count: number) =>
    writeFiles(root, {
      [FILE]: `${TEXT}${evil('Diff')} ${count}\n`,
      [FILE.replace(/txt$/, 'properties')]: `author=${evil('Author')}\n`,
    });

  const runs: [words: string[], form: 'terminal' | 'html' | 'xml', roles: string][] = [
    [['build'], 'terminal', 'Page Dashboard Group Message Link Author'],
    [['build', '--format', 'html'], 'html', 'Page Dashboard Group Message Link Author'],
    [['build', '--format', 'junit'], 'xml', 'Dashboard Message'],
    [['history'], 'terminal', 'Dashboard Author'],
    [['check'], 'terminal', 'Link'],
    [['render', FILE], 'html', 'Page Heading Label Question Choice Comment Dashboard Author'],
    [['render', FILE, '--format', 'text'], 'terminal', 'Heading Label Question'],
    [['graph', FILE], 'xml', 'Label Property'],
    [['graph', FILE, '--index', '2'], 'xml', 'Start Comment'],
    [['query', 'labels'], 'terminal', 'Label'],
    [['query', 'labels', '--format', 'csv'], 'terminal', 'Label'],
    [['run'], 'terminal', 'Base Question Choice Flow'],
  ];
  for (const [index, [words, form, roles]] of runs.entries()) {
    save(index);
    const { stdout, stderr } = await knowci(words, { cwd: root, env: form === 'terminal' ? ON_A_TERMINAL : {} });
    const call = words.join(' ');
    expect
      .soft(
        roles.split(' ').filter((role) => !stdout.includes(`=${role}`)),
        `missing in ${call}`,
      )
      .toEqual([]);
    expect.soft((form === 'terminal' ? stdout + stderr : stderr).match(/(?![\t\n])[\p{Cc}\u202e]/gu), call).toBeNull();
    if (form !== 'terminal') expect.soft(stdout, call).not.toContain('<evil');
    if (form === 'xml') expect.soft(() => new SaxesParser().write(stdout).close(), `${call}: ${stderr}`).not.toThrow();
    if (words.includes('csv')) expect(stdout).toMatch(/^label\n"?'=Label/);
  }
});
