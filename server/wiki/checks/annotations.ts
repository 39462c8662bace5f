/** A block against its markup's definition. */
import { annotationValue, openerSpan, type Annotation, type Block } from '../../markup/block';
import { problem, type Problem } from '../../markup/problem';
import { lineEnd, subSlice, unquoted } from '../../markup/text';
import { finderBy } from '../../runtime/finder';
import { nearest } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import { wikiCodes } from '../codes';
import type { AnnotationSpec, Markup } from '../markup';

const specNamed = finderBy<readonly [string, AnnotationSpec]>(([name]) => name.toLowerCase());

export function checkAgainstMarkup(block: Block, markup: Markup): Problem[] {
  const specs = Object.entries(markup.annotationsOf?.(block) ?? markup.annotations);
  const names = specs.map(([name]) => name);
  const problems = checkName(block, markup);
  for (const annotation of block.annotations) {
    const written = annotation.name.text;
    const spec = specs[specNamed(specs, written.toLowerCase())]?.[1];
    if (spec) {
      problems.push(...checkAnnotation(block, annotation, spec));
      continue;
    }
    const suggestion =
      nearest(written, names) ??
      names.find((name) => written.length > 3 && name.toLowerCase().startsWith(written.toLowerCase()));
    problems.push(
      problem(
        wikiCodes.unknownAnnotation,
        annotation.name,
        `%%${markup.name} has no annotation @${written}. ${offer(suggestion, names)}`,
        suggestion,
      ),
    );
  }
  for (const [name, spec] of specs) {
    if (spec.mandatory && !annotationValue(block, name)) {
      problems.push(
        problem(wikiCodes.missingAnnotation, openerSpan(block), `%%${markup.name} needs @${name}. ${spec.description}`),
      );
    }
  }
  return problems;
}

function offer(suggestion: string | undefined, names: readonly string[]): string {
  if (suggestion !== undefined) return `Did you mean @${suggestion}?`;
  if (names.length === 0) return 'It takes none.';
  return `It takes ${listed(
    names
      .slice(0, 12)
      .map((name) => `@${name}`)
      .concat(names.length > 12 ? ['more'] : []),
    'and',
  )}.`;
}

/** In today's form of the markup. */
export function takesAnnotation({ annotations }: Markup, { name }: Annotation): boolean {
  return Object.keys(annotations).some((known) => known.toLowerCase() === name.text.toLowerCase());
}

function checkName({ writtenName, annotations }: Block, markup: Markup): Problem[] {
  const isAmong = (names: readonly string[] | undefined): boolean =>
    names?.some((name) => name.toLowerCase() === writtenName.text.toLowerCase()) ?? false;
  if (isAmong(markup.legacyNames)) {
    // The new name alone is no fix for a block with annotations that only the old one takes.
    const replacement = annotations.every((one) => takesAnnotation(markup, one)) ? markup.name : undefined;
    return [problem(wikiCodes.legacy, writtenName, `Today's KnowWE calls this markup %%${markup.name}.`, replacement)];
  }
  if (isAmong(markup.deprecatedNames)) {
    return [
      problem(
        wikiCodes.deprecatedMarkup,
        writtenName,
        `%%${writtenName.text} is deprecated. Use %%${markup.name}.`,
        markup.name,
      ),
    ];
  }
  return markup.deprecated === undefined
    ? []
    : [problem(wikiCodes.deprecatedMarkup, writtenName, `%%${markup.name} is deprecated. ${markup.deprecated}`)];
}

function checkAnnotation(block: Block, { name, value }: Annotation, spec: AnnotationSpec): Problem[] {
  const label = `@${name.text}`;
  if (value.text === '')
    return [problem(wikiCodes.invalidAnnotation, name, `${label} has no value. ${spec.description}`.trim())];
  const problems: Problem[] = [];
  if (spec.deprecated !== undefined)
    problems.push(problem(wikiCodes.deprecatedAnnotation, name, `${label} is deprecated. ${spec.deprecated}`));
  if (spec.notOnServer)
    problems.push(problem(wikiCodes.extension, name, `A KnowWE server does not know ${label} on %%${block.markup}.`));
  const first = spec.repeats ? undefined : annotationValue(block, name.text);
  if (first && first.text !== value.text) {
    problems.push(
      problem(wikiCodes.repeatedAnnotation, name, `Only the first ${label} counts: ${quoted(first.text)}.`),
    );
  }
  const { text } = unquoted(value);
  const firstLine = subSlice(value, 0, lineEnd(value.text, 0));
  const runsOn = firstLine.end < value.end ? ' A value runs on to the next annotation or the closing %.' : '';
  if (spec.values && !spec.values.some((allowed) => allowed.toLowerCase() === text.toLowerCase())) {
    const suggestion = nearest(text, spec.values);
    const advice = suggestion === undefined ? runsOn : ` Did you mean "${suggestion}"?`;
    problems.push(
      problem(
        wikiCodes.invalidAnnotation,
        value,
        `${label} takes ${listed(spec.values, 'or')}, not ${quoted(text)}.${advice}`,
        suggestion,
      ),
    );
  } else if (spec.format && !spec.format.pattern.test(text)) {
    problems.push(
      problem(
        wikiCodes.invalidAnnotation,
        value,
        `${label} takes ${spec.format.description}, not ${quoted(text)}.${runsOn}`,
      ),
    );
  }
  return problems;
}
