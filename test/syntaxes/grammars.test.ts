import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { grammarFiles } from '../../scripts/grammars/index.js';
import { scopesAt, shipped } from './highlight';

const hasScope = (marked: string, scope: string) => expect(scopesAt(marked)).toContain(scope);

test.each(grammarFiles)('$name is what `node scripts/write-grammars.js` writes', ({ name, text }) => {
  expect(shipped(name)).toBe(text);
});

describe('wiki text', () => {
  test.each([
    ['«!!! Pumps»', 'markup.heading'],
    ['«*#» item', 'punctuation.definition.list'],
    ['«----»', 'meta.separator'],
    [';«term»:text', 'markup.bold'],
    ['__two\n«lines»__', 'markup.bold'],
    ["__a ''«b»''__", 'markup.bold markup.italic'],
    ['{{«mono»}}', 'markup.inline.raw'],
    ['{{{\n«%%Rule»\n}}}', 'markup.raw'],
    ['{{{ ~}}} «still» }}}', 'markup.raw'],
    ['||«Head»|cell', 'markup.bold'],
    ['|[label|«Page»]|b', 'markup.underline.link'],
    ["[a|b|«target»='_blank']", 'entity.other.attribute-name'],
    ['[«#1»] note', 'footnote'],
    ["[{«Image» src='a.png'}]", 'entity.name.function'],
    ["[{Image\n  «src»='a.png'}]", 'entity.other.attribute-name'],
    ['[{«$pagename»}]', 'variable.other'],
    ['[{ALLOW «edit» Admin}]', 'constant.language'],
    ['%%«small» text /%', 'entity.name.tag.style'],
    ['%%(«color»:red) text /%', 'support.type.property-name'],
    ['a «%%inlinesparql» count /% b', 'keyword.control'],
    ['a«\\\\»', 'constant.character.escape'],
  ])('%j is %s', hasScope);

  test.each([
    '« ! indented»',
    '[[«not a link]»',
    '~__«not bold»',
    '__open\n\n«next paragraph»',
    "! ''open\n«below»",
    '|__open|«next cell»',
    '«[open link»',
    "[{Image src='open\n\n«next paragraph»",
    '«100% sure, mail@example.org // no comment»',
    '%%information\n«@name: styles have no annotations»\n/%',
    '%%Package pumps\n«@name: after a one-line block»',
  ])('%j is plain', (marked) => expect(scopesAt(marked)).toBe(''));
});

describe('blocks', () => {
  test.each([
    ['  %%«rULE»: // why\n%', 'keyword.control.markup'],
    ['%%Rule «// why»\n%', 'comment.line'],
    ['%%Rule\n  «/%»', 'keyword.control'],
    ['%%Rule\nIF a = 1\n%%Solution\n«Leak»\n%', 'entity.name.type.solution'],
    ['%%ThirdParty\n«@size»: 3\n%', 'entity.other.attribute-name'],
    ['%%Off:Rule\n«IF a = 1»\n%', 'comment.block'],
    ['%%package «pumps»', 'entity.name.type'],
    ['%%KnowledgeBase Pumps «@uses»: a', 'entity.other.attribute-name'],
    ['%%Sparql\n@border = «false»\n%', 'constant.language'],
    ['%%Description\n@object: one\n«two»\n%', 'string.unquoted'],
    ['%%CIDashboard\n@test: «Wiki:Links» .*\n%', 'entity.name.function.test'],
    ['%%CIDashboard\n@softTest: A .*\n  «ignore»: "x"\n%', 'keyword.control'],
    ['%%CIDashboard\n@test: A .*\n  ignore: "x"« // why»\n%', 'comment.line'],
    ['%%CIDashboard\n@trigger: «onSave» Main\n%', 'support.function.trigger'],
    ['%%Question\n«Intake »#1\n%', 'questionnaire'],
    ['%%Question\n--«  Oil level »[num] {ml}\n%', 'entity.name.function.question'],
    ['%%Question\n«Oil level »[num]\n%', 'entity.name.function.question'],
    ['%%Question\n- Oil level «[num]»\n%', 'storage.type'],
    ['%%Question\n--- Leak («P5»)\n%', 'score'],
    ['%%Rule\nIF a = 1 «THEN» b = P7\n%', 'keyword.control'],
    ['%%Rule\nIF «UNKNOWN»[a]\n%', 'support.function'],
    ['%%Rule\nIF "a «AND» b" = 1\n%', 'string.quoted'],
    ['%%CoveringList\nLeak {\n  a = b «[++]»\n}\n%', 'weight'],
    ['%%TestCase\na = 1 : Leak («established»);\n%', 'constant.language'],
    ['%%Property\nOil«.prompt.de» = Öl\n%', 'variable.other.property'],
    ['%%AbstractionTable\n|< «5»|low\n%', 'constant.numeric'],
    ['%%Include\n## [«Pump#Seals»] // why\n%', 'markup.underline.link'],
    ['%%Namespace «zoo» http://zoo.example/ns#', 'entity.name.namespace'],
    ['%%Turtle\n«@prefix» zoo: <http://zoo.example/#> .\n%', 'meta.embedded.block.turtle keyword.control'],
    ['%%Turtle\nzoo:«Bär» a owl:Class .\n%', 'term'],
    ['%%Turtle\n:a :b "x"«@de» .\n%', 'storage.modifier'],
    ['%%Turtle\n:a :b :c .\n«@package»: zoo\n%', 'entity.other.attribute-name'],
    ['%%Sparql\n«select» ?a WHERE { ?a a zoo:Cat }\n%', 'meta.embedded.block.sparql keyword.control'],
    ['%%Sparql\nASK { FILTER(?a < 3 && «?b» > 4) }\n%', 'variable.other'],
    ['%%Sparql\nASK { ?a «<http://zoo.example/#x>» ?b }\n%', 'iri'],
    ['%%DiaFlux\n«<!-- a -->»\n%', 'meta.embedded.block.xml comment.block.xml'],
    ['%%CITest\n«/* a */»\n%', 'meta.embedded.block.javascript comment.block.js'],
  ])('%j is %s', hasScope);

  test('a block that nothing closes stops at a heading', () => {
    expect(scopesAt('%%Turtle\n"""open\n!! Heading\n«text»')).toBe('');
  });

  test('nothing that is left open runs past the closer or into an annotation', () => {
    const markup = fc.constantFrom(
      ...'Turtle Sparql DiaFlux CITest Rule Question Property Include Table RuleTable CIDashboard Other'.split(' '),
    );
    const piece = fc.constantFrom(...`""" " ' <!-- /* { {{{ [{ [ __ '' ( | \\ a`.split(' '), ' ', '\n', '\n@test: ');
    fc.assert(
      fc.property(markup, fc.string({ unit: piece }), (name, content) => {
        const block = `%%${name}\n${content}\n`;
        expect(scopesAt(`${block}%\n«after»`)).toBe('');
        expect(scopesAt(`${block}«@name»: a\n%`)).toBe('meta.block meta.annotation entity.other.attribute-name');
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
