/** Terms as trees, rules as rules, and tables as tables. A block that cannot be read is shown as its source. */
import { parsedBlockOf } from '../../knowledge/compile/parsed';
import { splitNote, type TermDefinition } from '../../knowledge/syntax/dash-tree';
import type { Block } from '../../markup/block';
import { readTable } from '../../markup/table';
import { sliceAt, unquoted } from '../../markup/text';
import type { BlockId } from '../../wiki/blocks';
import { element, joined, type Content, type Element } from '../document/content';
import { highlighted } from '../document/highlight';
import { tableOf, wikiTable } from '../document/prose';
import type { MarkupRenderer, RenderContext } from '../document/renderers';
import { blockCard } from '../document/source-card';

const MAX_TREE_DEPTH = 40;
const COMMENT = /^\s*\/\//;

const remark = (text: string | undefined): Content => text && [' ', element('span', 'remark', text)];

function isBroken({ wiki }: RenderContext, id: BlockId): boolean {
  return parsedBlockOf(wiki, id).problems.some(({ code }) => code.severity === 'error');
}

/** Every line of a dash tree is an item, so answers and the scores below them show as they were written. */
function dashTree({ content }: Block, definitions: readonly TermDefinition[]): Element {
  const root = element('ul', 'term-tree');
  const path: Element[] = [];
  let next = 0;
  let start = content.start;
  for (const line of content.text.split('\n')) {
    start += line.length + 1;
    const [, dashes = '', text = ''] = /^\s*(-*)\s*(.*)/.exec(line) ?? [];
    if (text === '' || COMMENT.test(line)) continue;
    const definition = (definitions[next]?.name.start ?? Infinity) < start ? definitions[next++] : undefined;
    const { head, note } = splitNote(sliceAt(0, text));
    const item = element('li', {}, definition ? termLine(definition, text) : [unquoted(head).text, remark(note)]);
    path.length = Math.min(path.length, dashes.length, MAX_TREE_DEPTH);
    const parent = path.at(-1);
    const last = parent?.children.at(-1);
    if (!parent) root.children.push(item);
    else if (typeof last === 'object' && last.tag === 'ul') last.children.push(item);
    else parent.children.push(element('ul', {}, item));
    path.push(item);
  }
  return root;
}

function termLine(definition: TermDefinition, written: string): Content {
  const { name, kind, type, unit, range, abstract, initial, prompt, description, choices = [] } = definition;
  const sameLine = choices.filter((choice) => choice.name.start < name.start + written.length && written.includes('<'));
  const facts = [
    abstract && 'abstract',
    range && `${range.min} to ${range.max}`,
    unit,
    initial && `asked at the start (${initial.rank})`,
    sameLine.map((choice) => choice.name.text).join(', '),
    prompt ?? description,
  ];
  return [
    kind === 'solution' ? name.text : element('b', {}, name.text),
    type && [' ', element('span', 'badge question-type', type.name)],
    remark(facts.filter(Boolean).join(' · ')),
  ];
}

const termTree = (markup: string): MarkupRenderer => ({
  markup,
  render: (block, context, id) =>
    isBroken(context, id)
      ? undefined
      : blockCard(block, dashTree(block, parsedBlockOf(context.wiki, id).definitions ?? [])),
});

const CLAUSE =
  /\n[^\S\n]*(?=(?:THEN|DANN|EXCEPT|AUSSER|ELSE|ANSONSTEN|UNKNOWN|UNBEKANNT)\s)|\s(?=(?:THEN|DANN|EXCEPT|AUSSER|ELSE|ANSONSTEN)\s(?:[^"\n]*"[^"\n]*")*[^"\n]*$)/m;

const rules: MarkupRenderer = {
  markup: 'Rule',
  render(block, context, id) {
    if (isBroken(context, id)) return undefined;
    const parts: Content[] = [];
    let end = block.content.start;
    const proseUpTo = (start: number): Content => {
      const text = block.text
        .slice(end, start)
        .replace(/^[^\S\n]*\/\/ ?/gm, '')
        .trim();
      return text && element('div', 'remark', text);
    };
    for (const rule of parsedBlockOf(context.wiki, id).rules ?? []) {
      const clauses = rule.text
        .split(CLAUSE)
        .map((clause) => element('div', {}, highlighted(clause.trim().replace(/\s+/g, ' '))));
      parts.push(element('div', 'rule', proseUpTo(rule.start), clauses));
      end = rule.end;
    }
    return blockCard(block, [parts, proseUpTo(block.content.end)]);
  },
};

const coveringList: MarkupRenderer = {
  markup: 'CoveringList',
  render(block, context, id) {
    const { lists = [] } = parsedBlockOf(context.wiki, id);
    if (isBroken(context, id)) return undefined;
    const tables = lists.map(({ solutions, relations }) =>
      tableOf(
        [
          [
            'Findings for ',
            joined(
              solutions.map(({ text }) => text),
              ', ',
            ),
          ],
          'Weight',
        ],
        relations.map(({ text, kind, weight }) => [
          highlighted(text.replace(/\[(?:!|\+\+|--|[\d.]+)\]$/, '').trim()),
          ['necessary', 'sufficient', 'contradicting'].includes(kind) ? kind : String(weight),
        ]),
      ),
    );
    return blockCard(block, tables);
  },
};

const table = (markup: string): MarkupRenderer => ({
  markup,
  render(block) {
    const rows = readTable(block.content).map(({ cells }) =>
      element(
        'tr',
        {},
        cells.map(({ header, text }) => element(header ? 'th' : 'td', {}, text)),
      ),
    );
    return rows.length === 0 ? undefined : blockCard(block, wikiTable(rows));
  },
});

const compiler = (markup: string): MarkupRenderer => ({
  markup,
  render: (block) => blockCard(block, undefined, unquoted(block.content).text),
});

export const knowledgeRenderers: readonly MarkupRenderer[] = [
  ...['Question', 'Solution'].map(termTree),
  { markup: 'ClassHierarchy', render: (block) => blockCard(block, dashTree(block, [])) },
  rules,
  coveringList,
  ...'RuleTable AbstractionTable PropertyTable TestCaseTable HierarchyTable OntologyTable ExpectedSparqlResult'
    .split(' ')
    .map(table),
  ...['KnowledgeBase', 'Ontology'].map(compiler),
];
