/** The links to and from one page, with the places to show for them. */
import type { Listing, OutgoingLink, PageInformation, Referrer } from '../../protocol/page-information';
import type { Span } from '../markup/text';
import { articleAt, homePageOf, titleOf } from '../wiki/articles';
import { attachmentsOf } from '../wiki/attachments';
import { includesOf } from '../wiki/includes/includes';
import { filesNamedBy, mentionsOf, referrersByFile, referrersOf, type Mention } from '../wiki/link-graph';
import { resolveTarget } from '../wiki/links';
import type { Wiki } from '../wiki/memo/query';
import { factsOf } from '../wiki/page-facts';
import { placeInBlock, placeInFile, spanInFile } from '../wiki/places';
import { referencesOf } from '../wiki/references';
import type { WikiFile } from './workspace';

interface Outgoing extends Span, Pick<OutgoingLink, 'kind' | 'name'> {
  readonly target?: string;
}

export function describePage({ session, file }: WikiFile, limit: number): PageInformation {
  const wiki = session.live;
  const name = titleOf(wiki, file);
  const listing = <Item, Entry>(items: readonly Item[], describe: (item: Item) => Entry): Listing<Entry> => ({
    total: items.length,
    entries: items.slice(0, limit).map(describe),
  });
  const referrer = (other: string, includes: boolean): Referrer => {
    const link = outgoingOf(wiki, other).find(
      ({ kind, target }) => target === file && (kind === 'include') === includes,
    );
    return { name: titleOf(wiki, other), at: session.locationOf(placeInFile(other, link ?? { start: 0, end: 0 })) };
  };
  const { linking, including } = referrersOf(wiki, file);
  return {
    name,
    incoming: listing(linking, (other) => referrer(other, false)),
    outgoing: listing(outgoingOf(wiki, file), ({ kind, name: label, target, ...span }) => ({
      kind,
      name: label,
      at: session.locationOf(placeInFile(file, span)),
      uri: target && session.uriOf(target),
    })),
    includedBy: listing(including, (other) => referrer(other, true)),
    attachments: listing(attachmentsOf(wiki, name), (attachment) => ({
      name: attachment.name,
      uri: session.uriOf(attachment.file),
      version: attachment.version,
      isReferenced: referrersByFile(wiki).has(attachment.file),
    })),
  };
}

/** In the order of the text, each target once. */
function outgoingOf(wiki: Wiki, file: string): Outgoing[] {
  const from = homePageOf(wiki, file);
  const images = new Set(
    referencesOf(wiki, file).flatMap(({ role, target }) => (role === 'image' ? target.start : [])),
  );
  const mentioned = mentionsOf(wiki, file).flatMap((one) => leadsTo(wiki, from, one, images.has(one.start)));
  const external = factsOf(wiki, file).inlines.flatMap((node): Outgoing | [] =>
    node.kind === 'link' && node.form === 'external'
      ? { ...node.target, kind: 'external', name: node.target.text }
      : [],
  );
  const included = includesOf(wiki, file).flatMap(({ block, entry, resolution }): Outgoing | [] => {
    if (!resolution || !entry.target) return [];
    const span = spanInFile(wiki, placeInBlock(block, entry.target));
    const name = entry.target.text;
    return resolution.kind === 'found'
      ? { ...span, kind: 'include', name, target: resolution.page.file }
      : { ...span, kind: 'missing', name };
  });
  const firsts = new Map<string, Outgoing>();
  for (const link of [...mentioned, ...external, ...included].sort((a, b) => a.start - b.start)) {
    const key = `${link.kind} ${link.name}`;
    if (link.target !== file && !firsts.has(key)) firsts.set(key, link);
  }
  return [...firsts.values()];
}

function leadsTo(wiki: Wiki, from: string, mention: Mention, isImage: boolean): Outgoing[] {
  const { kind, text, start, end } = mention;
  const targets = filesNamedBy(wiki, from, mention);
  if (targets.length > 0) {
    return targets.map((target) => {
      const page = articleAt(wiki, target);
      if (page) return { start, end, target, kind: kind === 'insert' ? 'include' : 'page', name: page.name };
      const own = attachmentsOf(wiki, from).find((attachment) => attachment.file === target);
      return { start, end, target, kind: 'attachment', name: own?.name ?? text };
    });
  }
  if (isImage) return [{ start, end, kind: 'missing', name: text }];
  if (kind !== 'link' && kind !== 'insert') return [];
  return [
    { start, end, kind: resolveTarget(wiki, from, text).kind === 'missing' ? 'missing' : 'external', name: text },
  ];
}
