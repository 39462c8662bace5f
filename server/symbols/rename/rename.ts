/** Works out the edits and moves that give a symbol another name. All of it throws RenameRefused or Pending. */
import { dashboardBlocks } from '../../ci/dashboards/templates';
import { addTo } from '../../runtime/collections';
import { Pattern, PatternTooSlow } from '../../runtime/pattern';
import { quoted } from '../../runtime/words';
import { fileOfBlock } from '../../wiki/blocks';
import { headingsOf } from '../../wiki/headings';
import { textOf } from '../../wiki/inputs';
import type { Database } from '../../wiki/memo/database';
import { cleanName, wikify } from '../../wiki/names';
import { placeInBlock, spanInFile } from '../../wiki/places';
import { pageSelectorsOf } from '../sources/dashboards';
import { headingSymbol } from '../sources/links';
import { escapePattern } from '../sources/patterns';
import { wordsOfTitle } from '../sources/titles';
import type { SymbolOf, WikiSymbol } from '../symbol';
import { indexOf } from '../symbol-index';
import { attachmentMove, companionMoves, fileForPage, requireRoom } from './moves';
import { describePlace, RenameRefused, type Edit, type Move, type RenamePlan } from './plan';
import { requireFreeName, requireOwnName, rivalsOf } from './refusals';

export function planRename(wiki: Database, named: readonly WikiSymbol[], written: string): RenamePlan {
  const symbols = indexOf(wiki).withTwins(named);
  const name = written.trim().normalize();
  requireOwnName(wiki, symbols);
  if (symbols.every((symbol) => symbol.name === name) && symbols[0]?.kind !== 'heading' && symbols[0]?.kind !== 'term')
    return { symbols, name, edits: new Map(), moves: [], atRisk: [] };
  for (const symbol of symbols) requireFreeName(wiki, symbol, name);
  return planWith(
    wiki,
    symbols,
    name,
    symbols.flatMap((symbol) => movesFor(wiki, symbol, name)),
  );
}

/** For a page or an attachment whose file the user has chosen; `name` is what that file stands for. */
export function planFileRename(
  wiki: Database,
  symbol: SymbolOf<'page' | 'attachment'>,
  name: string,
  moves: readonly Move[],
): RenamePlan {
  requireFreeName(wiki, symbol, name);
  return planWith(wiki, [symbol], name, moves);
}

function movesFor(wiki: Database, symbol: WikiSymbol, name: string): Move[] {
  if (symbol.kind === 'attachment') return [attachmentMove(wiki, symbol, name)];
  if (symbol.kind !== 'page') return [];
  const linked = cleanName(name);
  if (linked !== name) {
    const advice = linked === '' ? '' : ` Choose ${quoted(linked)}.`;
    throw new RenameRefused(`No link on a server could reach a page called ${quoted(name)}.${advice}`);
  }
  const to = fileForPage(wiki, symbol, name);
  return [...companionMoves(wiki, symbol, to), { from: symbol.file, to }];
}

function planWith(wiki: Database, symbols: readonly WikiSymbol[], name: string, moves: readonly Move[]): RenamePlan {
  requireRoom(wiki, moves);
  const index = indexOf(wiki);
  const edits = new Map<string, Edit[]>();
  for (const occurrence of index.occurrences(symbols)) {
    const { file, token } = occurrence;
    const text = occurrence.write(name);
    if (text === undefined)
      throw new RenameRefused(`The markup in ${describePlace(wiki, occurrence)} cannot spell ${quoted(name)}.`);
    const overlaps = token.start < (edits.get(file)?.at(-1)?.end ?? 0);
    if (!overlaps && text !== textOf(wiki, file).slice(token.start, token.end)) addTo(edits, file, { ...token, text });
  }
  for (const symbol of symbols) {
    if (symbol.kind === 'heading') renumberRepeats(wiki, symbol, name, edits);
    if (symbol.kind === 'page') widenPatterns(wiki, symbol.name, name, edits);
  }
  for (const list of edits.values()) list.sort((a, b) => a.start - b.start);
  const atRisk = index.filesNaming(symbols.flatMap((symbol) => [symbol, ...rivalsOf(wiki, symbol, name)]));
  return { symbols, name, edits, moves, atRisk };
}

/** Links reach the later headings of one title as `Notes-2`, `Notes-3`. With one fewer, each moves up. */
function renumberRepeats(
  wiki: Database,
  renamed: SymbolOf<'heading'>,
  title: string,
  edits: Map<string, Edit[]>,
): void {
  const stem = wikify(renamed.name);
  if (wikify(wordsOfTitle(wiki, title)) === stem) return;
  const repeats = headingsOf(wiki, renamed.file).filter(({ text }) => wikify(text) === stem);
  const gap = repeats.findIndex(({ anchor }) => anchor === renamed.anchor);
  for (const [position, heading] of repeats.entries()) {
    const links = position > gap ? indexOf(wiki).occurrences([headingSymbol(renamed.file, heading)]) : [];
    for (const { file, role, end } of links) {
      const suffix = `-${position + 1}`;
      if (role === 'definition' || !textOf(wiki, file).endsWith(suffix, end)) continue;
      addTo(edits, file, { start: end - suffix.length, end, text: position > 1 ? `-${position}` : '' });
    }
  }
}

/** A page that slipped out of `Pump.*` would go untested, so the pattern becomes `Pump.*|Valve`. */
function widenPatterns(wiki: Database, former: string, name: string, edits: Map<string, Edit[]>): void {
  for (const id of dashboardBlocks(wiki)) {
    const file = fileOfBlock(id);
    for (const { value, token, wrap } of pageSelectorsOf(wiki, id)) {
      const span = spanInFile(wiki, placeInBlock(id, token));
      if (edits.get(file)?.some(({ start }) => start === span.start) || !losesName(value.text, former, name)) continue;
      const text = wrap(`${value.text}|${escapePattern(name)}`);
      if (text !== undefined) addTo(edits, file, { ...span, text });
    }
  }
}

function losesName(source: string, former: string, name: string): boolean {
  if (Pattern.problemWith(source) !== undefined) return false;
  try {
    const pattern = new Pattern(source);
    return pattern.matchesWhole(former) && !pattern.matchesWhole(name);
  } catch (error) {
    if (error instanceof PatternTooSlow) return false;
    throw error;
  }
}
