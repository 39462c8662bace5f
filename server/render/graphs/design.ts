/** The style sheet that `@design` names. */
import { unquoted } from '../../markup/text';
import { blocksByNameOf } from '../../ontology/sparql/queries';
import { quoted } from '../../runtime/words';
import { homePageOf } from '../../wiki/articles';
import { attachmentBytes, findAttachment } from '../../wiki/attachments';
import { blockOf, fileOfBlock } from '../../wiki/blocks';
import { decode } from '../../wiki/encoding';
import { UnreadableFile } from '../../wiki/files';
import { lazy } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import type { Written } from './annotations';
import type { SafeCss } from './safe-css';

type Design = SafeCss | { readonly fault: string };

const MAX_BYTES = 2 ** 20;

const css = lazy(() => import('./safe-css'));

/** An attachment, or else a `%%SparqlVisDesign` of that name. Throws Pending. */
export function designNamed(wiki: Wiki, written: Written): Design {
  const name = unquoted(written).text;
  const page = homePageOf(wiki, fileOfBlock(written.block));
  const attachment = findAttachment(wiki, page, name) ?? findAttachment(wiki, page, `${name}.css`);
  const safe = (size: number, text: () => string): Design => {
    if (size > MAX_BYTES) return { fault: `${quoted(name)} is larger than 1 MB.` };
    try {
      return css(wiki).safeCss(text());
    } catch (error) {
      if (error instanceof RangeError) return { fault: `${quoted(name)} is nested too deep to be read.` };
      throw error;
    }
  };
  if (!attachment) {
    const [block] = blocksByNameOf(wiki, 'SparqlVisDesign').get(name.normalize()) ?? [];
    if (block === undefined)
      return { fault: `No CSS file ${quoted(name)} is attached, and no %%SparqlVisDesign has that name.` };
    const { text } = blockOf(wiki, block).content;
    return safe(text.length, () => text);
  }
  try {
    const bytes = attachmentBytes(wiki, attachment);
    return safe(bytes.length, () => decode(bytes).text);
  } catch (error) {
    if (error instanceof UnreadableFile) return { fault: `${quoted(name)} cannot be read. ${error.message}` };
    throw error;
  }
}
