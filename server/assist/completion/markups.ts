/** `%%Name`, as a whole block with its mandatory annotations. */
import { isKnownStyle } from '../../markup/dialect';
import { walk } from '../../markup/tree';
import { compareText, unique } from '../../runtime/collections';
import type { Markup } from '../../wiki/markup';
import { factsOf } from '../../wiki/page-facts';
import { dialectOf, treeOf } from '../../wiki/trees';
import { isClosed, type Site } from '../site';
import { gapOf, offer, STOP, WORD_REST, type Piece, type Suggestion } from './suggestion';

const ANNOTATIONS_ONLY = `CIDaemon ConceptVisualization VisualizationConfig Image Attachment InterWikiImport TestCaseSTC
  TestCaseSessionRecord OntologyExcelTable`.split(/\s+/);

const query = (variables: string): Piece[] => [
  'SELECT ',
  { stop: variables },
  ' WHERE {\n  ',
  { stop: '?s ?p ?o' },
  ' .\n}',
];

/** What a new block starts with, where an empty line would help little. */
const STARTERS: ReadonlyMap<string, readonly Piece[]> = new Map(
  Object.entries({
    Question: [
      { stop: 'Questionnaire' },
      '\n- ',
      { stop: 'Question' },
      ' [',
      { choices: ['oc', 'mc', 'yn', 'num', 'date', 'text'] },
      ']\n-- ',
      { stop: 'choice' },
    ],
    Rule: ['IF ', STOP, '\nTHEN ', STOP],
    Namespace: [{ stop: 'ex' }, ' ', { stop: 'https://example.org/ns#' }],
    Sparql: query('*'),
    SparqlVisualization: query('?s ?p ?o'),
    DiaFlux: [
      '<flowchart name="',
      { stop: 'Main' },
      '" autostart="true">\n  <node fcid="#node_1"><start>Start</start></node>\n  <node fcid="#node_2"><exit>Done</exit></node>\n',
      '  <edge fcid="#rule_3"><origin>#node_1</origin><target>#node_2</target></edge>\n</flowchart>',
    ],
    CIDashboard: [
      '@name: ',
      { stop: 'Checks' },
      '\n@trigger: ',
      { stop: 'onSave .*' },
      '\n@test: ',
      { stop: 'ArticleHasErrors .*' },
    ],
  }),
);

/** Undefined where no `%%` is being typed. */
export function completeMarkup(site: Site): Suggestion[] | undefined {
  const [, lead, name] = /^(|.*[\s(|])%%([A-Za-z][\w-]*|)$/.exec(site.line) ?? [];
  if (lead === undefined || name === undefined) return undefined;
  const leadsLine = lead.trim() === '';
  if (isKnownStyle(name) || (name === '' && (!leadsLine || closesStyle(site)))) return [];

  const gap = gapOf(site, name, true, WORD_REST);
  const node = factsOf(site.wiki, site.file).blocks.find(({ start }) => start === gap.start - 2);
  const rest = site.after.slice(gap.end - site.offset).trim();
  const isWritten = (node !== undefined && isClosed(node.block)) || (leadsLine && rest !== '');
  const markups: ReadonlyMap<string, Markup> = dialectOf(site.wiki).markups;
  const entries = unique(markups.values())
    .filter(({ inline }) => leadsLine || inline)
    .sort((a, b) => compareText(a.name.toLowerCase(), b.name.toLowerCase()))
    .map((markup) => ({
      label: markup.name,
      kind: 'markup' as const,
      insert: isWritten ? markup.name : snippetOf(markup),
      deprecated: markup.deprecated !== undefined,
      about: { kind: 'markup' as const, name: markup.name },
    }));
  return offer(gap, entries);
}

function closesStyle({ wiki, file, offset }: Site): boolean {
  let closes = false;
  walk(treeOf(wiki, file).children, ({ kind, end }) => {
    closes ||= (kind === 'section' || kind === 'styled') && end === offset;
  });
  return closes;
}

function snippetOf({ name, inline, contentless, annotations }: Markup): Piece[] {
  const starter = STARTERS.get(name);
  const hasContent = !contentless && !ANNOTATIONS_ONLY.includes(name) && name !== 'CIDaemonInline';
  const needed = Object.entries(annotations)
    .filter(
      ([one, { mandatory }]) =>
        mandatory && !starter?.some((piece) => typeof piece === 'string' && piece.includes(`@${one}:`)),
    )
    .map(([one, { values }]) => [`@${one}: `, values ? { choices: values } : STOP]);
  const parts = [...(hasContent ? [starter ?? [STOP]] : []), ...needed];
  const divider = inline ? ' ' : '\n';
  return [name, ...parts.flatMap((part) => [divider, ...part]), inline ? ' /%' : '\n%'];
}
