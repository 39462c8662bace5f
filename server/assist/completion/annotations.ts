/** `@name`, and what follows its colon. */
import { writeName } from '../../knowledge/syntax/names';
import { PARAMETER_TYPES } from '../../plugins/api/test-call';
import { escapePattern } from '../../symbols/sources/patterns';
import { compareText } from '../../runtime/collections';
import { dialectOf } from '../../wiki/trees';
import { describeAnnotation } from '../documentation/describe';
import { said } from '../documentation/documentation';
import { isImage } from '../documentation/pages';
import { annotationSpecsOf, specOfAnnotation, type BlockSite } from '../site';
import { testCallAt } from '../test-call';
import { attachmentsFor, pagesFor, type AttachmentOptions } from './addresses';
import { completeOwner } from './knowledge/properties';
import { termsFor } from './knowledge/terms';
import { completeName, completePackageRule, namesFor, wholeValue, type NameKind } from './names';
import { completeStatements } from './ontology/statements';
import { completePrefix, completeResource } from './ontology/terms';
import { entriesOf, gapAtEnd, gapOf, inQuotesIf, offer, spelt, WORD_REST, type Suggestion } from './suggestion';
import { completeTestCall, completeTestList, completeTrigger } from './tests';

/** Undefined where no annotation's name is being typed. */
export function completeAnnotationName(site: BlockSite): Suggestion[] | undefined {
  const { wiki, block } = site;
  const written = (block.form === 'multi-line' ? /^\s*(@[\w-]*)$/ : /(?<!\S)(@[\w-]*)$/).exec(site.line)?.[1];
  if (written === undefined) return undefined;
  const gap = { ...gapOf(site, written, true, WORD_REST), typed: written.slice(1) };
  const own = (written.slice(1) + site.after.slice(0, gap.end - site.offset)).toLowerCase();
  const given = block.annotations.map(({ name }) => name.text.toLowerCase()).filter((name) => name !== own);
  const hasColon = /^\s*[:=]/.test(site.after.slice(gap.end - site.offset));
  const entries = annotationSpecsOf(wiki, block)
    .filter(([name, { repeats }]) => repeats || !given.includes(name.toLowerCase()))
    .sort(([, a], [, b]) => Number(b.mandatory ?? false) - Number(a.mandatory ?? false))
    .map(([name, spec]) => ({
      label: name,
      kind: 'annotation' as const,
      detail: spec.mandatory ? 'mandatory' : undefined,
      insert: hasColon ? `@${name}` : `@${name}: `,
      filter: `@${name}`,
      deprecated: spec.deprecated !== undefined,
      continues: !hasColon && (spec.values !== undefined || sourceOf(block.markup, name) !== undefined),
      about: said(...describeAnnotation(name, spec)),
    }));
  return offer(gap, entries);
}

export function completeAnnotationValue(site: BlockSite): Suggestion[] {
  const known = site.annotation && specOfAnnotation(site.wiki, site.block, site.annotation);
  if (!known) return [];
  const [name, spec] = known;
  const source = sourceOf(site.block.markup, name);
  if (site.before.includes('\n') && source !== testLine && source !== statements) return [];
  const about = said(...describeAnnotation(name, spec));
  const values = entriesOf('value', spec.values ?? []).map((entry) => ({ ...entry, about }));
  return source?.(site) ?? offer(wholeValue(site), values);
}

type Source = (site: BlockSite) => Suggestion[];

function testLine(site: BlockSite): Suggestion[] {
  const call = testCallAt(site);
  return call ? completeTestCall(site, call) : [];
}

const statements: Source = (site) => completeStatements(site, 'sparql');
const named =
  (kind: NameKind): Source =>
  (site) =>
    completeName(site, kind);
const oneOf =
  (...values: string[]): Source =>
  (site) =>
    offer(wholeValue(site), entriesOf('value', values));
const resource =
  (kind?: 'class' | 'property'): Source =>
  (site) =>
    completeResource(site, { kind, expected: /(?:^|,\s*)$/.test(site.line) });
const pages: Source = (site) => pagesFor(site, wholeValue(site));

function attachments(options: AttachmentOptions = {}): Source {
  return (site) => {
    const gap = wholeValue(site);
    return spelt(attachmentsFor(site, gap, { ofOtherPages: true, ...options }), inQuotesIf(gap, /^"/));
  };
}

const ending = (pattern: RegExp): AttachmentOptions => ({ accepts: (name) => pattern.test(name) });

const VISUALIZATION = '(?:SparqlVisualization|ConceptVisualization|VisualizationConfig)';

/** By a pattern for the markup's name, a blank, and the annotation's. */
const SOURCES: readonly (readonly [RegExp, Source])[] = Object.entries<Source>({
  '\\S+ package': completePackageRule,
  '(?:KnowledgeBase|Ontology|TestCasePlayer) uses': named('package'),
  'CIDashboard (?:test|softTest|frozen)': testLine,
  'CIDashboard (?:skipTests|tests)': completeTestList,
  'CIDashboard trigger': completeTrigger,
  'CIDashboard template|CIDaemon(?:Inline)? name': named('dashboard'),
  '\\S+ (?:monitoredArticle|dashboardArticle|master)|TestCase KnowledgeBase': pages,
  'LinkArticles (?:article|exclude)': (site) => spelt(pages(site), escapePattern),
  'LinkArticles markup': (site) => {
    const names = Array.from(dialectOf(site.wiki).markups.values(), ({ name }) => name);
    return offer(wholeValue(site), entriesOf('markup', names.sort(compareText)));
  },
  'Image src': attachments({ accepts: isImage }),
  'Image align': oneOf('left', 'center', 'right'),
  'Ontology (?:import|silentImport)': attachments(ending(/\.(?:ttl|n[3tq]|trig|rdfs?|owl|xml|json(?:ld)?)$/i)),
  'Attachment attachment|Resource src|Include template|OntologyExcelTable xlsx': attachments(),
  'TestCase(?:STC|SessionRecord) file': attachments(ending(/\.xml$/i)),
  'TestCase\\w* prefix': (site) => spelt(namesFor(site, wholeValue(site), 'test-case'), writeName),
  'Description object': completeOwner,
  'ShowSolutions (?:only|except)_derivations': (site) =>
    termsFor(site, wholeValue(site), ['solution', 'questionnaire', 'question']),
  'ExpectedSparqlResult sparql': named('query'),
  'Sparql construct': statements,
  'Individual type|ObjectProperty (?:domain|range)|\\S+ isVisTemplateForClass': resource('class'),
  'Class property': (site) => (/\s/.test(site.line) ? resource('class')(site) : completePrefix(site)),
  'ClassHierarchy relation|\\w+Table (?:typeRelation|defaultPredicateObjectSet)': resource('property'),
  'ClassHierarchy namespace': (site) => spelt(completePrefix(site, true), (prefix) => prefix.slice(0, -1)),
  [`${VISUALIZATION} config`]: named('config'),
  [`${VISUALIZATION} design`]: (site) => [...completeName(site, 'design'), ...attachments(ending(/\.css$/i))(site)],
  [`${VISUALIZATION} (?:concept|templateDefaultConcept|excludeNodes|rankSame)`]: resource(),
  [`${VISUALIZATION} (?:colors|excludeRelations|filterRelations)`]: resource('property'),
  [`${VISUALIZATION} showLabels`]: (site) => [...oneOf('true', 'false')(site), ...resource('property')(site)],
  'CITest parameter': (site) =>
    /^\S+\s+\w*$/.test(site.line) ? offer(gapAtEnd(site, /\w*$/, true), entriesOf('value', PARAMETER_TYPES)) : [],
}).map(([pattern, source]) => [new RegExp(`^(?:${pattern})$`), source]);

function sourceOf(markup: string, annotation: string): Source | undefined {
  return SOURCES.find(([pattern]) => pattern.test(`${markup} ${annotation}`))?.[1];
}
