/** The style sheet that `@design` names. */
import { unquoted } from '../../markup/text';
import { quoted } from '../../runtime/words';
import { blocksNamed, homePageOf } from '../../wiki/articles';
import { attachmentBytes, findAttachment } from '../../wiki/attachments';
import { blockOf, fileOfBlock } from '../../wiki/blocks';
import { decode } from '../../wiki/encoding';
import { UnreadableFile } from '../../wiki/files';
import { lazy } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import { nameOf, type Written } from './annotations';
import type { SafeCss } from './safe-css';

const MAX_BYTES = 2 ** 20;

const css = lazy(() => import('./safe-css'));

/** An attachment, or else a `%%SparqlVisDesign` of that name. Throws Pending. */
export function designNamed(wiki: Wiki, written: Written): SafeCss | { readonly fault: string } {
  const name = unquoted(written).text;
  const page = homePageOf(wiki, fileOfBlock(written.block));
  const attachment = findAttachment(wiki, page, name) ?? findAttachment(wiki, page, `${name}.css`);
  if (!attachment) {
    const block = blocksNamed(wiki, 'SparqlVisDesign').find((id) => nameOf(wiki, id) === name);
    if (block !== undefined) return css(wiki).safeCss(blockOf(wiki, block).content.text);
    return { fault: `No CSS file ${quoted(name)} is attached, and no %%SparqlVisDesign has that name.` };
  }
  try {
    const bytes = attachmentBytes(wiki, attachment);
    if (bytes.length > MAX_BYTES) return { fault: `${quoted(name)} is larger than 1 MB.` };
    return css(wiki).safeCss(decode(bytes).text);
  } catch (error) {
    if (error instanceof UnreadableFile) return { fault: `${quoted(name)} cannot be read. ${error.message}` };
    throw error;
  }
}
