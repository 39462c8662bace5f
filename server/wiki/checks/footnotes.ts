import { problem, type Problem } from '../../markup/problem';
import type { Link } from '../../markup/tree';
import { quoted } from '../../runtime/words';
import { titleOf } from '../articles';
import { wikiCodes } from '../codes';
import { findHeading, headingsOf } from '../headings';
import type { Wiki } from '../memo/query';
import { factsOf } from '../page-facts';

export function checkFootnotes(wiki: Wiki, file: string): Problem[] {
  const problems: Problem[] = [];
  const defined = new Set<string>();
  const uses: Link[] = [];
  for (const node of factsOf(wiki, file).inlines) {
    if (node.kind !== 'link') continue;
    if (node.form === 'footnote-reference') uses.push(node);
    if (node.form !== 'footnote') continue;
    const name = node.target.text.slice(1);
    if (/\D/.test(name) && findHeading(headingsOf(wiki, file), name)) {
      const link = `${titleOf(wiki, file)}#${name}`;
      const message = `This defines a footnote; it does not link to the heading. Did you mean ${quoted(link)}?`;
      problems.push(problem(wikiCodes.headingAsFootnote, node.target, message, link));
    } else if (defined.has(name)) {
      problems.push(
        problem(
          wikiCodes.duplicateFootnote,
          node.target,
          `The footnote ${quoted(name)} is already defined on this page.`,
        ),
      );
    }
    defined.add(name);
  }
  for (const { target } of uses) {
    if (defined.has(target.text)) continue;
    const message = `This page has no footnote ${target.text}. Define it with [#${target.text}], or write [[${target.text}] for the brackets themselves.`;
    problems.push(problem(wikiCodes.missingFootnote, target, message));
  }
  return problems;
}
