import { describe, expect, test } from 'vitest';
import { parse } from '../../server/markup/parse';
import { dialect, outline, problemsIn } from './outline';

describe('JSPWiki markup', () => {
  test.each([
    ['a\nb\n\nc', 'paragraph("a\\nb") paragraph("c")'],
    ['!!!Big\n!! __Mid__\n!Small\n !no', 'h2("Big") h3(" " bold("Mid")) h4("Small") paragraph("!no")'],
    [
      '*a\n**b\n*#c\n d\n#e\nf',
      'list(item("a" list(item("b")) numbered(item("c\\nd")))) numbered(item("e")) paragraph("f")',
    ],
    ['**deep', 'list(item(list(item("deep"))))'],
    [';a:b:c\n;:d', 'definition(term("a") meaning("b:c")) definition(term meaning("d"))'],
    [
      '||a||b\n|[x|y]|c~|d|\ne',
      'table(row(head("a") head("b")) row(cell(local[x|y]) cell("c|d") cell)) paragraph("e")',
    ],
    ['a\n-----b', 'paragraph("a") rule paragraph("b")'],
    ["__a''b__c''", 'paragraph(bold("a" italic("b")) italic("c"))'],
    ['__a\n\nb__c', 'paragraph(bold("a")) paragraph(bold("b") "c")'],
    ['{{a __b__}} }}', 'paragraph(monospace("a " bold("b")) " }}")'],
    ['{{{\n[a] ~}}}\n}}}\nx {{{__y__}}}', 'pre("\\n[a] }}}\\n") paragraph("x " code("__y__"))'],
    ['a\\\\b\\\\\\c', 'paragraph("a" break "b" break "c")'],
    ['~__a ~[b] ~~ ~ c ~d [[e] [[[f]', 'paragraph("__a [b] ~ c ~d [e] [[f]")'],
    [
      '%%small.red a/% %%(color:rgb(1,2,3))b%% c',
      'paragraph(styled.small.red("a") " " styled{color:rgb(1,2,3)}("b") " c")',
    ],
    ['%%warning\n!a\n%%mine\nb\n/%\n/%', 'section.warning(h4("a") section.mine(paragraph("b")))'],
    ['%%(class:note) a /%', 'paragraph(styled.note("a "))'],
    ['a %% b /% 100%%sure', 'paragraph("a  b /% 100%%sure")'],
    ['%%prettify\n{{{a}}}\nb', 'section.prettify(pre("a")) paragraph("b")'],
    [
      '[http://a][b|#1][1][c|][ d | E#f ]',
      'paragraph(external[http://a] footnote[b|#1] footnote-reference[1] empty[c|] local[d|E#f])',
    ],
    ['[{$a}][{SET b=c}][{ALLOW view All}][{INSERT D WHERE e=f}]', 'paragraph(variable:a attribute:b access plugin:D)'],
    ["[{If group='x'\n\n*[a] [{$b}]}]", 'paragraph(plugin:If(list(item(local[a] " " variable:b))))'],
  ])('%j', (text, expected) => {
    expect(outline(text)).toBe(expected);
    expect(problemsIn(text)).toEqual([]);
  });

  test('CamelCase words are links only where the wiki or the page says so', () => {
    const linked = 'paragraph(local[OilPump] " NoLink " external[http://a.example/b] ".")';
    expect(outline('OilPump ~NoLink http://a.example/b.', { camelCaseLinks: true })).toBe(linked);
    expect(outline('OilPump')).toBe('paragraph("OilPump")');
    expect(outline('[{SET jspwiki.translatorReader.camelCaseLinks=true}]OilPump')).toContain('local[OilPump]');
  });

  test('plugin parameters keep their places, with escapes resolved', () => {
    const text = "[{Image src='it\\'s.png', width=20 align right\n\nbody}]";
    const [plugin] = parse(text, dialect).children[0].children;
    expect(
      plugin.parameters.map(({ name, value }) => [name.text, value.text, text.slice(value.start, value.end)]),
    ).toEqual([
      ['src', "it's.png", "it\\'s.png"],
      ['width', '20', '20'],
      ['align', 'right', 'right'],
    ]);
    expect(plugin.body.text).toBe('body');
  });
});

describe('recovery', () => {
  test.each([
    ['[][][]', []],
    ['a [b\n\n[c]', ['link/unclosed: [']],
    ["[{Image src='\n\n[{Counter}]", ['plugin/unclosed: [{']],
    ["[{Image src='a}]", ["plugin/invalid-parameter: 'a"]],
    ['[{Image src="a b" width=50%}]', ['portability/plugin-quoting: "a b"', 'portability/plugin-quoting: 50%']],
    ['a {{{b', ['markup/unclosed-code: {{{']],
    ['%%warning\na', ['markup/unclosed-style: %%warning']],
    ['%%warning\na\n%', ['markup/stray-closer: %', 'markup/unclosed-style: %%warning']],
    ['%%(background:url(javascript:x))a/%', ['markup/unsafe-style: background:url(javascript:x)']],
    ["[a|b|clas='c']", ['link/invalid-attribute: clas']],
    ['[a|b|c]', ['link/invalid-attribute: c']],
  ])('%j', (text, expected) => expect(problemsIn(text)).toEqual(expected));

  test('what follows an unclosed bracket is still markup', () => {
    expect(outline('a [b\n\n!c [d]')).toBe('paragraph("a [b") h4("c " local[d])');
  });

  test('nesting is fine at 200, and refused once far beyond', () => {
    expect(problemsIn('%%a\n'.repeat(200) + '*'.repeat(200) + 'x\n' + '/%\n'.repeat(200))).toEqual([]);
    expect(problemsIn('%%a\n'.repeat(20_000) + '/%\n'.repeat(20_000))).toEqual(['markup/too-deep: %%a']);
  });
});
