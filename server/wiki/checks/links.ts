/** Links, images and aliases that lead nowhere. */
import { parameterValue } from '../../markup/directives';
import { isExternal } from '../../markup/links';
import { problem, type Code, type Problem } from '../../markup/problem';
import { subSlice, type Slice } from '../../markup/text';
import { finderBy } from '../../runtime/finder';
import { didYouMean, nearest, nearestAmong } from '../../runtime/nearest';
import { quoted, wayThrough } from '../../runtime/words';
import { followAliases, MAX_ALIASES_IN_A_ROW, wayOfAliases } from '../aliases';
import { homePageOf } from '../articles';
import { attachmentsOf, findAttachment, splitAddress } from '../attachments';
import { wikiCodes } from '../codes';
import { findHeading, headingAt, headingsOf, type HeadingEntry } from '../headings';
import { textOf } from '../inputs';
import { interWikiPrefixes, resolveTarget, type PageMatch } from '../links';
import { query, type Wiki } from '../memo/query';
import { cleanName, wikify } from '../names';
import { pageNamesOf, pagesCalled } from '../pages';
import { nodesInText, referencesIn, referencesOf, type Reference } from '../references';

export function checkLinks(wiki: Wiki, file: string): Problem[] {
  const from = homePageOf(wiki, file);
  const references = referencesOf(wiki, file);
  const alias = references.findLast(({ role }) => role === 'alias');
  const problems: Problem[] = [];
  for (const reference of references)
    for (const found of checkReference(wiki, from, reference)) problems.push(speltFor(wiki, file, reference, found));
  return alias ? [...problems, ...checkAliasLoop(wiki, file, alias.target)] : problems;
}

/** For a block whose content is wiki text. */
export function checkLinksInText(wiki: Wiki, from: string, { text, start }: Slice): Problem[] {
  return referencesIn(nodesInText(wiki, text))
    .flatMap((reference) => checkReference(wiki, from, reference))
    .map((found) => ({ ...found, start: start + found.start, end: start + found.end }));
}

/** A plugin's value and a CamelCase word do not take every name as it is. */
function speltFor(wiki: Wiki, file: string, { node, target }: Reference, found: Problem): Problem {
  const { replacement } = found;
  if (replacement === undefined) return found;
  if (node.kind === 'link' && node.bare && !/^(?:\p{Lu}+\p{Ll}+){2,}$/u.test(replacement))
    return { ...found, replacement: `[${replacement}]` };
  if (node.kind !== 'plugin') return found;
  const text = textOf(wiki, file);
  const escaped = replacement.replace(/['\\]/g, '\\$&');
  if (/['"]/.test(text.charAt(target.start - 1))) return { ...found, replacement: escaped };
  if (/^[\p{L}\p{N}.-]+$/u.test(replacement)) return found;
  const value = text.slice(target.start, found.start) + escaped + text.slice(found.end, target.end);
  return { ...found, start: target.start, end: target.end, replacement: `'${value}'` };
}

function checkAliasLoop(wiki: Wiki, file: string, written: Slice): Problem[] {
  const { pages, next } = wayOfAliases(wiki, file);
  if (next?.file === file) {
    const way = wayThrough([next, ...pages, next].map(({ name }) => name));
    return [problem(wikiCodes.aliasLoop, written, `This alias is a loop: ${way}.`)];
  }
  const message = `This alias leads through more than ${MAX_ALIASES_IN_A_ROW} others.`;
  return next && pages.length === MAX_ALIASES_IN_A_ROW ? [problem(wikiCodes.aliasLoop, written, message)] : [];
}

function checkReference(wiki: Wiki, from: string, { role, target, node }: Reference): Problem[] {
  if (role === 'image') return checkAttachment(wiki, from, target);
  const resolved = resolveTarget(wiki, from, target.text);
  if (resolved.kind === 'missing') {
    const hasFallback = node.kind === 'plugin' && parameterValue(node, 'default') !== undefined;
    return hasFallback ? [] : [explainMissing(wiki, from, subSlice(target, 0, resolved.name.length))];
  }
  if (resolved.kind !== 'page' || (resolved.by === 'name' && resolved.heading === undefined)) return [];
  const nameEnd = resolved.heading === undefined ? undefined : target.text.length - resolved.heading.length - 1;
  return [
    ...portabilityOf(resolved, subSlice(target, 0, nameEnd)),
    ...(nameEnd === undefined ? [] : checkHeading(wiki, resolved, subSlice(target, nameEnd + 1))),
  ];
}

function portabilityOf({ page, by }: PageMatch, written: Slice): Problem[] {
  if (by === 'name') return [];
  if (by === 'plural') {
    const message = `This finds ${quoted(page.name)} only on a server that matches plurals. Set "matchPlurals" in knowci.json to say whether yours does.`;
    return [problem(wikiCodes.pluralLink, written, message, page.name)];
  }
  return [
    problem(
      wikiCodes.literalName,
      written,
      `A server looks for ${quoted(cleanName(written.text))} here, and misses the page ${quoted(page.name)}.`,
    ),
  ];
}

const headingWithText = finderBy<HeadingEntry>(({ text }) => text);

const anchorSpellings = query((wiki, file: string) => nearestAmong(headingsOf(wiki, file).map(({ anchor }) => anchor)));

function checkHeading(wiki: Wiki, match: PageMatch, written: Slice): Problem[] {
  const page = followAliases(wiki, match.page);
  const headings = headingsOf(wiki, page.file);
  if (headingWithText(headings, written.text) >= 0) return [];
  if (written.text.trim() === '' || findHeading(headings, written.text)) return [];
  const anchor = anchorSpellings(wiki, page.file)(wikify(written.text));
  const title = anchor === undefined ? undefined : headingAt(headings, anchor)?.text;
  const suggestion = /[[\]|#]/.test(title ?? '') ? anchor : title;
  return [
    suggesting(
      wikiCodes.missingHeading,
      written,
      `The page ${quoted(page.name)} has no heading ${quoted(written.text)}.`,
      suggestion,
    ),
  ];
}

/** For markups that name an attachment, too. */
export function checkAttachment(
  wiki: Wiki,
  from: string,
  address: Slice,
  code = wikiCodes.missingAttachment,
): Problem[] {
  return findAttachment(wiki, from, address.text) ? [] : [missingAttachment(wiki, from, address, code)];
}

const attachmentSpellings = query((wiki, page: string) =>
  nearestAmong(attachmentsOf(wiki, page).map(({ name }) => name)),
);

function missingAttachment(wiki: Wiki, from: string, address: Slice, code: Code): Problem {
  const { page, name } = splitAddress(wiki, from, address.text);
  const folder = address.text.slice(0, address.text.lastIndexOf('/') + 1);
  if (page === undefined) {
    const suggestion = nearestPage(wiki, folder.slice(0, -1));
    const message = `The attachment ${quoted(address.text)} is missing: there is no page ${quoted(folder.slice(0, -1))}.`;
    return suggesting(code, address, message, suggestion && `${suggestion}/${name}`);
  }
  const suggestion = attachmentSpellings(wiki, page)(name);
  return suggesting(
    code,
    address,
    `The page ${quoted(page)} has no attachment ${quoted(name)}.`,
    suggestion && folder + suggestion,
  );
}

function explainMissing(wiki: Wiki, from: string, written: Slice): Problem {
  const { text } = written;
  const url = text.startsWith('www.') ? `https://${text}` : text.replace(/^\w+:/, (scheme) => scheme.toLowerCase());
  if (isExternal(url))
    return suggesting(
      wikiCodes.missingPage,
      written,
      `${quoted(text)} is read as a page name, and there is no such page.`,
      url,
    );
  const prefix = /^([\w.-]+):\S/.exec(text)?.[1];
  if (prefix !== undefined) {
    const suggestion = nearest(prefix, [...interWikiPrefixes(wiki), 'http', 'https', 'mailto']);
    const advice = suggestion === undefined ? ' If your server knows it, add it under "interWiki" in knowci.json.' : '';
    return suggesting(
      wikiCodes.unknownInterWiki,
      subSlice(written, 0, prefix.length),
      `${quoted(prefix)} is not a known interwiki prefix.${advice}`,
      suggestion,
    );
  }
  const suggestion = nearestPage(wiki, text);
  const looksLikeFile = /\.(?=\d?[a-z])[a-z\d]{1,6}$/i.test(text) && !(suggestion?.includes('.') ?? false);
  if (looksLikeFile) return missingAttachment(wiki, from, written, wikiCodes.missingAttachment);
  return suggesting(wikiCodes.missingPage, written, `There is no page ${quoted(text)}.`, suggestion);
}

/** The page that a name which matches none probably meant. */
export const nearestPage = query((wiki, text: string): string | undefined => {
  const forms = [cleanName(text), wikify(text)];
  for (const form of forms) {
    const otherCase = pagesCalled(wiki, form.toLowerCase())[0];
    if (otherCase) return otherCase.name;
  }
  const [cleaned = '', camelCase = ''] = forms;
  const nearestName = pageSpellings(wiki);
  return nearestName(cleaned) ?? (camelCase === cleaned ? undefined : nearestName(camelCase));
});

const pageSpellings = query((wiki) => nearestAmong(pageNamesOf(wiki)));

function suggesting(code: Code, span: Slice, message: string, suggestion: string | undefined): Problem {
  return problem(code, span, message + didYouMean(suggestion), suggestion);
}
