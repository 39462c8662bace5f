/** The pages and attachments that a name or an address such as `Page/file.png` stands for. */
import { subSlice, type Slice } from '../../markup/text';
import { findAttachment, splitAddress } from '../../wiki/attachments';
import type { Wiki } from '../../wiki/memo/query';
import { pageByTitle, type Page } from '../../wiki/pages';
import type { Occurrence, SymbolOf } from '../symbol';
import { occurrenceIn, type Field } from './field';

export function pageSymbol({ name, file }: Page): SymbolOf<'page'> {
  return { kind: 'page', name, file };
}

export function pageIn(field: Field, written: Slice, page: Page | undefined): Occurrence[] {
  return page ? [occurrenceIn(field, written, pageSymbol(page))] : [];
}

/** `read` undoes the escapes of the written address. The page counts also where it has no such attachment. */
export function addressIn(
  wiki: Wiki,
  from: string,
  field: Field,
  written: Slice,
  read = (text: string): string => text,
): Occurrence[] {
  const address = subSlice(written, 0, /^.+?\.zip(?=\/)/i.exec(written.text)?.[0].length);
  const slash = address.text.lastIndexOf('/');
  const owner = slash > 0 ? splitAddress(wiki, from, read(address.text)).page : undefined;
  const found = pageIn(field, subSlice(address, 0, slash), owner === undefined ? owner : pageByTitle(wiki, owner));
  const attachment = findAttachment(wiki, from, read(address.text));
  if (!attachment) return found;
  const { name, file, page } = attachment;
  return [...found, occurrenceIn(field, subSlice(address, slash + 1), { kind: 'attachment', name, file, page })];
}
