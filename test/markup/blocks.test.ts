import { describe, expect, test } from 'vitest';
import { parse } from '../../server/markup/parse';
import { readTable } from '../../server/markup/table';
import { sliceAt } from '../../server/markup/text';
import { dialect, outline, problemsIn } from './outline';

function blockIn(text: string) {
  const { block } = parse(text, dialect).blocks[0];
  for (const slice of [block.content, ...block.annotations.flatMap(({ name, value }) => [name, value])]) {
    expect(block.text.slice(slice.start, slice.end)).toBe(slice.text);
  }
  return [
    block.markup,
    block.content.text,
    ...block.annotations.map(({ name, value }) => `${name.text}=${value.text}`),
  ];
}

describe('content and annotations', () => {
  test.each([
    ['%%Rule\na\n%', ['Rule', 'a']],
    ['  %%rULE: // why\n a\n\n b\n  /%  ', ['Rule', 'a\n\n b']],
    ['%%Rule\u00a0\na\n%\u00a0', ['Rule', 'a']],
    ['%%Rule\na @b\n  @c: 1\n@d = 2\n\n 3\n@e 4\n%', ['Rule', 'a @b', 'c=1', 'd=2\n\n 3', 'e=4']],
    ['%%Package pumps', ['Package', 'pumps']],
    ['%%KnowledgeBase: Pumps @uses: a @uses b', ['KnowledgeBase', 'Pumps', 'uses=a', 'uses=b']],
    ['%%QuickInterview %', ['QuickInterview', '']],
    ['%%Turtle\n@prefix a: <b> .\n@package: c\n%', ['Turtle', '@prefix a: <b> .', 'package=c']],
    ['x %%InlineSparql q @count: true /% y', ['InlineSparql', 'q', 'count=true']],
    ['x [{InlineSparql q}] y', ['InlineSparql', 'q']],
    ['%%Questionnaire\na\n%', ['Question', 'a']],
  ])('%j', (text, expected) => {
    expect(blockIn(text)).toEqual(expected);
    expect(problemsIn(text)).toEqual([]);
  });

  test('a block stays equal when the prose before it changes', () => {
    const block = '%%Rule\na\n@package: b\n%';
    expect(parse(`much\n\nprose\n${block}`, dialect).blocks[0].block).toEqual(parse(block, dialect).blocks[0].block);
  });
});

describe('extent', () => {
  test.each([
    ['{{{\n%%Rule\n}}}', 'pre("\\n%%Rule\\n")', []],
    ['%%Off:Rule\n[a]\n%\nb', 'off:%%Rule paragraph("b")', []],
    ['%%Rule\na\n%%Solution\nb\n%', '%%Rule %%Solution', ['markup/unterminated: %%Rule']],
    ['%%Rule\na\n\n!b', '%%Rule h4("b")', ['markup/unterminated: %%Rule']],
    ['%%Rule\n@package: a\n\n[b]', '%%Rule paragraph(local[b])', ['markup/unterminated: %%Rule']],
    ['%%Rule\na\n%%information\nb\n/%', '%%Rule section.information(paragraph("b"))', ['markup/unterminated: %%Rule']],
    ['%%Rule\na\n%%\nb', '%%Rule paragraph("b")', ['markup/unterminated: %%']],
    ['%%Table\n%%small\na\n/%\n%', '%%Table', ['portability/block-form: %%Table']],
    ['%%Table\n|{{{a}}}\n%', '%%Table', ['portability/block-form: %%Table']],
    ['%%Rule\n@package: a\n  %', '%%Rule', ['portability/block-form: %']],
    ['%%RecentChanges\na', '%%RecentChanges paragraph("a")', ['portability/block-form: %%RecentChanges']],
    ['%%Rules\n[a]\n%\nb', 'unknown:%%Rules paragraph("b")', ['markup/unknown: Rules']],
    ['%%Rules\n[a]\n/%', 'unknown:%%Rules', ['markup/unknown: Rules']],
    ['%%Gadget\n@size: 1\n/%', 'unknown:%%Gadget', ['markup/unknown: Gadget']],
    ['%%Pakage a', 'paragraph("%%Pakage a")', ['markup/unknown: Pakage']],
    ['%%table-filter\n|a\n/%', 'section.table-filter(table(row(cell("a"))))', []],
    [
      '%%Ontology a\n@uses: b\n%',
      '%%Ontology paragraph("@uses: b\\n%")',
      ['annotation/outside-block: @uses', 'markup/stray-closer: %'],
    ],
    ['a %%InlineSparql q\n\n/%', 'paragraph("a " styled.InlineSparql("q"))', ['markup/unterminated: %%InlineSparql']],
  ])('%j', (text, tree, problems) => {
    expect(outline(text)).toBe(tree);
    expect(problemsIn(text)).toEqual(problems);
  });
});

test('a table in a block divides only at bars that stand free', () => {
  const rows = readTable(sliceAt(0, '|| a || b\nprose\n | "c|d" | [e|f] ~| g |'));
  expect(rows.map(({ cells }) => cells.map(({ text, header }) => (header ? `!${text}` : text)))).toEqual([
    ['!a', '!b'],
    ['"c|d"', '[e|f] ~| g', ''],
  ]);
});
