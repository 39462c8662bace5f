import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { storedEncodings } from '../../protocol/workspace';
import { baselineText } from '../../server/ci/baseline-file';
import { sharedServer } from '../support/fixture';
import { flowchart } from '../support/flowcharts';
import { writeFiles } from '../support/temp-folder';

const openWiki = sharedServer({
  capabilities: {
    textDocument: { rename: { prepareSupport: true } },
    workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['rename'] } },
  },
});

const BASE = '%%KnowledgeBase\nPumps\n%\n';
const ONTOLOGY = '%%Ontology\nPlants\n%\n%%Namespace\nex https://example.org/#\nother https://other.example/#\n%\n';
const dashboard = (lines: string, trigger = 'onDemand') =>
  `%%CIDashboard\n@name: Checks\n@trigger: ${trigger}\n${lines}\n%\n`;

/** The new texts by file, and the moves. */
function outcomeOf(wiki, edit) {
  const outcome = {};
  for (const change of edit?.documentChanges ?? []) {
    if (change.kind === 'rename') {
      expect(change.options).toEqual({ overwrite: false });
      (outcome.moves ??= []).push(`${wiki.fileOf(change.oldUri)} > ${wiki.fileOf(change.newUri)}`);
    } else {
      expect(outcome.moves).toBeUndefined();
      const file = wiki.fileOf(change.textDocument.uri);
      outcome[file] = TextDocument.applyEdits(TextDocument.create('', '', 0, wiki.text(file)), change.edits);
    }
  }
  return outcome;
}

const rename = async (wiki, newName: string) => outcomeOf(wiki, await wiki.atCursor('rename', { newName }));
const renameFile = async (wiki, from: string, to: string) =>
  outcomeOf(
    wiki,
    await wiki.request('workspace/willRenameFiles', { files: [{ oldUri: wiki.uri(from), newUri: wiki.uri(to) }] }),
  );
const warningOf = (wiki) => wiki.editor.latest('window/showMessage').message;

describe('terms', () => {
  test('get quotes and entities where a markup needs them; line ends stay', async () => {
    const wiki = await openWiki({
      'A.txt': `${BASE}%%Solution\n‸Leak\n%\n`,
      'B.txt': '🌱 Leak\r\n%%Property\r\nleak.prompt = 🌱 Leak\r\n%\r\n',
      'C.txt': flowchart('Main', { a: 'Leak = P7', d: 'decision Leak' }),
    });
    expect(await rename(wiki, 'Oil & water')).toEqual({
      'A.txt': `${BASE}%%Solution\n"Oil & water"\n%\n`,
      'B.txt': '🌱 Leak\r\n%%Property\r\n"Oil & water".prompt = 🌱 Leak\r\n%\r\n',
      'C.txt': flowchart('Main', { a: '"Oil & water" = P7', d: 'decision "Oil &amp; water"' }),
    });
  });

  test('of an ontology are spelt as Turtle and SPARQL each need', async () => {
    const page = (turtle, lazy, sparql) =>
      `%%Turtle\nex:${turtle} a owl:Class .\nex:a a ${lazy} .\n%\n%%Sparql\nASK { ?a a ${sparql} }\n%\n`;
    const wiki = await openWiki({ 'A.txt': ONTOLOGY, 'B.txt': page('Pe‸a', 'Pea', 'ex:Pea') });
    expect(await wiki.atCursor('prepareRename')).toMatchObject({ placeholder: 'Pea' });
    expect(await rename(wiki, 'Sweet pea')).toEqual({
      'B.txt': page('"Sweet pea"', 'ex:"Sweet pea"', '<ex:Sweet+pea>'),
    });
    expect(await rename(wiki, 'Möhre')).toEqual({ 'B.txt': page('Möhre', 'Möhre', 'ex:M%C3%B6hre') });
  });

  test('are renamed in unsaved text, at its version', async () => {
    const wiki = await openWiki({ 'A.txt': `${BASE}%%Solution\n‸Leak\n%\n`, 'B.txt': 'later' });
    await wiki.type('B.txt', 'later', '%%Property\nLeak.prompt = x\n%\n');
    const edit = await wiki.atCursor('rename', { newName: 'LEAK' });
    expect(edit.documentChanges.map(({ textDocument }) => textDocument.version)).toEqual([null, 2]);
    expect(outcomeOf(wiki, edit)['B.txt']).toBe('%%Property\nLEAK.prompt = x\n%\n');
  });

  test("take only characters that each file's encoding has", async () => {
    const wiki = await openWiki({
      'A.txt': `${BASE}%%Solution\n‸Leak\n%\n`,
      'B.txt': Buffer.from('Öl\n%%Property\nLeak.prompt = x\n%\n', 'latin1'),
      'C.txt': 'Öl',
    });
    expect((await rename(wiki, 'Größe €'))['B.txt']).toContain('Größe €.prompt');
    await expect(rename(wiki, 'Łódź')).rejects.toThrow('"B" is stored as Windows-1252, which has no "Ł".');
    const uris = ['A.txt', 'B.txt', 'C.txt'].map(wiki.uri);
    expect(await wiki.request(storedEncodings, { uris })).toEqual([null, 'windows-1252', 'utf-8']);
  });

  test('leave a warning where an ignore line has the name in a message', async () => {
    const wiki = await openWiki({
      'A.txt': `${BASE}%%Solution\n‸Leak\n%\n`,
      'B.txt': dashboard('@test: ArticleHasErrors A\nignore: "called Leak"'),
    });
    await rename(wiki, 'Drip');
    expect(warningOf(wiki)).toBe('On the dashboard "Checks", the ignore line "called Leak" still has the old name.');
  });
});

test('a rename says how many frozen findings have the old name', async () => {
  const entry = (object: string) =>
    JSON.stringify({ dashboard: 'Checks', test: 'Wiki:Links', object, status: 'failure', message: 'x' });
  const wiki = await openWiki({
    'Main.txt': '[‸Pump]',
    'Pump.txt': '',
    'knowci-baseline.jsonl': ['{"format":1}', entry('Pump'), entry('Pumpkin')].join('\n'),
  });
  await rename(wiki, 'Valve');
  expect(warningOf(wiki)).toBe('The old name is in 1 frozen finding, which may count as new until you freeze again.');
});

describe('headings', () => {
  test('keep the form in which each link has them', async () => {
    const wiki = await openWiki({
      'A.txt': '!! Worn __seals__\n',
      'B.txt': '[A#Worn ‸seals] [x|A#WornSeals]\n%%Include\nA#Worn seals\n%\n',
    });
    expect(await wiki.atCursor('prepareRename')).toMatchObject({ placeholder: 'Worn __seals__' });
    expect(await rename(wiki, 'Old __rings__')).toEqual({
      'A.txt': '!! Old __rings__\n',
      'B.txt': '[A#Old rings] [x|A#OldRings]\n%%Include\nA#Old rings\n%\n',
    });
  });

  test('renumber the links to later headings of the same title', async () => {
    const wiki = await openWiki({
      'A.txt': '! ‸Notes\n! Notes\n! Notes\n',
      'B.txt': '[A#Notes] [A#Notes-2] [A#Notes-3]',
    });
    expect((await rename(wiki, 'First'))['B.txt']).toBe('[A#First] [A#Notes] [A#Notes-2]');
  });
});

describe('pages', () => {
  const files = {
    'knowci.json': '{ "frontPage": "Pump" }',
    'Pump.txt': '! Top\n[Pump#Top] [a.png]',
    'Pump.properties': 'author=editor1',
    'Pump-att/a.png': '',
    'OLD/Pump/1.txt': '[Pump]',
    'Main.txt': '🌱 [‸Pump] [it|Pump/a.png] [{InsertPage page=Pump}]\r\n! On [Pump]\r\n',
    'Checks.txt': dashboard('@test: ArticleHasErrors Pump\n@test: ArticleHasWarnings P.*', 'onSave Main Pump'),
  };
  const texts = {
    'knowci.json': '{ "frontPage": "Öl (old)" }',
    'Pump.txt': '! Top\n[Öl (old)#Top] [a.png]',
    'Main.txt': "🌱 [Öl (old)] [it|Öl (old)/a.png] [{InsertPage page='Öl (old)'}]\r\n! On [Pump|Öl (old)]\r\n",
    'Checks.txt': dashboard(
      '@test: ArticleHasErrors "Öl \\(old\\)"\n@test: ArticleHasWarnings "P.*|Öl \\(old\\)"',
      'onSave Main "Öl \\(old\\)"',
    ),
  };
  const stem = '%C3%96l+%28old%29';
  const companions = [`Pump-att > ${stem}-att`, `OLD/Pump > OLD/${stem}`, `Pump.properties > ${stem}.properties`];

  test('take their attachments, versions and tests along', async () => {
    expect(await rename(await openWiki(files), 'Öl (old)')).toEqual({
      ...texts,
      moves: [...companions, `Pump.txt > ${stem}.txt`],
    });
  });

  test('do so when their file is renamed', async () => {
    expect(await renameFile(await openWiki(files), 'Pump.txt', 'Öl (old).txt')).toEqual({
      ...texts,
      moves: [companions[0], 'OLD/Pump > OLD/Öl (old)', 'Pump.properties > Öl (old).properties'],
    });
  });

  test('are not renamed twice when the editor announces the move of our own edit', async () => {
    const wiki = await openWiki(files);
    await rename(wiki, 'Valve');
    await wiki.type('Main.txt', '[Pump]', '[Valve]');
    expect(await renameFile(wiki, 'Pump.txt', 'Valve.txt')).toEqual({});
  });

  test('are renamed with their file after the same rename was turned down', async () => {
    const wiki = await openWiki(files);
    await rename(wiki, 'Valve');
    expect((await renameFile(wiki, 'Pump.txt', 'Valve.txt'))['Main.txt']).toContain('[Valve]');
  });

  test.each(['Valve.properties', 'VALVE-att/b.png', 'OLD/valve/1.txt'])(
    'never overwrite %s, even if it is new',
    async (file) => {
      const wiki = await openWiki(files);
      await rename(wiki, 'Other');
      writeFiles(wiki.root, { [file]: 'precious' });
      await expect(rename(wiki, 'Valve')).rejects.toThrow('exists already, and would be overwritten');
      expect(await renameFile(wiki, 'Pump.txt', 'Valve.txt')).toEqual({});
      expect(warningOf(wiki)).toMatch(/^Only the file of "Pump" is renamed.*would be overwritten\.$/);
    },
  );

  test('may change only their letter case, and keep a readable file name', async () => {
    const wiki = await openWiki({ 'notes/Pump care.wiki': '', 'Main.txt': '[Pump ‸care]' });
    expect(await rename(wiki, 'Pump Care')).toEqual({
      'Main.txt': '[Pump Care]',
      moves: ['notes/Pump care.wiki > notes/Pump Care.wiki'],
    });
    expect(await renameFile(wiki, 'notes/Pump care.wiki', 'Pump care.wiki')).toEqual({});
  });

  test('leave a warning where a server goes by the name, or a pattern gains the page', async () => {
    const wiki = await openWiki({
      'LeftMenu.txt': '',
      'Main.txt': `[‸LeftMenu]\n${dashboard('@test: ArticleHasErrors M.*')}`,
    });
    await rename(wiki, 'Menu');
    expect(warningOf(wiki)).toBe(
      'A server finds the page "LeftMenu" by that name, and will miss it. On the dashboard "Checks", "M.*" gives ArticleHasErrors 2 objects instead of 1.',
    );
  });
});

test('attachments are renamed in both layouts, and with their file', async () => {
  const wiki = await openWiki({ 'A.txt': '[‸a.png] [‸b.png]', 'A-att/a.png': '', 'A-att/b.png-dir/1.png': '' });
  expect(await rename(wiki, 'c d.png')).toEqual({
    'A.txt': '[c d.png] [b.png]',
    moves: ['A-att/a.png > A-att/c d.png'],
  });
  expect(await renameFile(wiki, 'A-att/a.png', 'A-att/e.png')).toEqual({ 'A.txt': '[e.png] [b.png]' });
  wiki.cursors.shift();
  expect(await rename(wiki, 'c d.png')).toEqual({
    'A.txt': '[a.png] [c d.png]',
    moves: ['A-att/b.png-dir > A-att/c+d.png-dir'],
  });
  await expect(rename(wiki, 'b.jpg')).rejects.toThrow('end in ".png"');
});

const QUESTIONS = `${BASE}%%Question\nAll\n- Fuel [oc]\n-- diesel\n-- petrol\n- Runs [yn]\n%\n%%Solution\nLeak\n%\n`;

test.each([
  ['a term that exists', QUESTIONS.replace('Fuel', '‸Fuel'), 'LEAK', 'The solution "Leak" exists already.'],
  [
    'a choice that exists',
    QUESTIONS.replace('diesel', '‸diesel'),
    'petrol',
    'The choice "Fuel#petrol" exists already.',
  ],
  ['a class that exists', `${ONTOLOGY}%%Class\nex:‸A\nex:B\n%`, 'B', 'The class "ex:B" exists already.'],
  ['a page that exists', '[‸Other]', 'MAIN', 'The page "Main" exists already.'],
  ['a heading that exists', '! ‸One\n! Two words', 'two Words', 'The heading "Two words" exists already.'],
  ['a prefix that exists', ONTOLOGY.replace('ex ', '‸ex '), 'rdf', 'The prefix "rdf" exists already.'],
  ['an installed test', '%%CITest\n@name: ‸Own\n%', 'TestCase', 'The test "TestCase" exists already.'],
  ['an empty name', '[‸Other]', ' ', 'The new name is empty.'],
  ['two lines', '[‸Other]', 'A\nB', 'A name is one line'],
  ['a path', '[‸Other]', '../Out', 'cannot have a "/"'],
  ['a name too long for a file', '[‸Other]', 'Ö'.repeat(50), 'too long'],
  ['a page that no link reaches', '[‸Other]', 'why?', 'Choose "Why".'],
  ['a name that reads as a footnote', '[‸Other]', '12', 'The markup in "Main", line 1 cannot spell "12"'],
  [
    'blanks in a class tree',
    `${ONTOLOGY}%%ClassHierarchy\n‸Tree\n%`,
    'Big tree',
    '"Main", line 9 cannot spell "Big tree".',
  ],
  ['the end of CDATA', QUESTIONS + flowchart('Main', { a: '‸Leak = P7' }), 'a]]>b', 'cannot spell "a]]>b".'],
  [
    'a name that makes another ambiguous',
    `${ONTOLOGY}%%Class\nex:‸A\nother:B\n%\n%%Turtle\nex:x a B .\n%`,
    'B',
    '"B" in "Main", line 13 would change its meaning',
  ],
  ['a page that takes over a plural', '[‸Other] [Mains]', 'Mains', '"Main" in "Main", line 1 would change its meaning'],
  [
    'a package that a wildcard would lose',
    '%%Package ‸pump1\n%%Solution\nA\n%\n%%KnowledgeBase\n@uses: pump*\n%',
    'valve',
    'would stop compiling',
  ],
])('refuses %s', async (_, text, name, message) => {
  await expect(rename(await openWiki({ 'Main.txt': text, 'Other.txt': '' }), name)).rejects.toThrow(message);
});

test.each([
  ['prose', 'pro‸se', 'There is no name here'],
  ['Yes', `${QUESTIONS}%%Rule\nIF Runs = ‸Yes THEN Leak = P7\n%`, 'every [yn] question has it'],
  ['a standard term', `${ONTOLOGY}%%Turtle\nex:a a owl:Cl‸ass .\n%`, 'no page defines it'],
  ['an imported term', '%%Ontology\n@import: a.ttl\n%\n%%Turtle\nlns:a a ex:‸A .\n%', 'an imported file defines it'],
  ['an installed test', dashboard('@test: ‸ArticleHasErrors Main'), 'no page defines it'],
])('does not offer to rename %s', async (_, text, message) => {
  const wiki = await openWiki({
    'Main.txt': text,
    'Main-att/a.ttl': '@prefix ex: <https://example.org/#> . ex:A a <http://www.w3.org/2002/07/owl#Class> .',
  });
  await expect(wiki.atCursor('prepareRename')).rejects.toThrow(message);
});

describe('frozen findings', () => {
  const BASELINE = 'knowci-baseline.jsonl';
  const entry = (page: string, name = 'Checks') =>
    ({
      dashboard: name,
      file: `${page}.txt`,
      test: 'Wiki:Unreferenced',
      object: page,
      status: 'warning',
      message: `Nothing refers to "${page}".`,
    }) as const;
  const baseline = baselineText([entry('Pump'), entry('Seal')]);

  test('follow their page, by F2 or by its file', async () => {
    const wiki = await openWiki({ 'Main.txt': '[‸Pump]', 'Pump.txt': '', 'Seal.txt': '', [BASELINE]: baseline });
    expect((await rename(wiki, 'Valve'))[BASELINE]).toBe(baselineText([entry('Seal'), entry('Valve')]));
    expect((await renameFile(wiki, 'Seal.txt', 'Ring.txt'))[BASELINE]).toBe(
      baselineText([entry('Pump'), entry('Ring')]),
    );
    expect(await renameFile(wiki, 'Main.txt', 'Home.txt')).not.toHaveProperty([BASELINE]);
  });

  test.each([
    'This includes itself: Pump → Pumps → Pump.',
    'No page refers to the attachment "Pump/a.png".',
    '"Pump.txt" is world-writable.',
  ])('follow it in: %s', async (message) => {
    const frozen = baselineText([{ ...entry('Pump'), message }]);
    const wiki = await openWiki({ 'Main.txt': '[‸Pump]', 'Pump.txt': '', [BASELINE]: frozen });
    expect((await rename(wiki, 'Valve'))[BASELINE]).toBe(frozen.replace(/Pump\b/g, 'Valve'));
  });

  test('follow their dashboard', async () => {
    const wiki = await openWiki({
      'CI.txt': dashboard('@test: Wiki:Unreferenced .*').replace('Checks', '‸Checks'),
      [BASELINE]: baseline,
    });
    expect((await rename(wiki, 'All'))[BASELINE]).toBe(baselineText([entry('Pump', 'All'), entry('Seal', 'All')]));
  });
});
