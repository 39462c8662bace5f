/** The styles of a Word file that `@template` names. */
import { SaxesParser } from 'saxes';
import { attachmentBytes, type Attachment } from '../../../wiki/attachments';
import type { Wiki } from '../../../wiki/memo/query';

/** Word keeps these names in English, but their ids in the language of the author. */
const BUILT_IN_STYLE = /^(?:normal|title|subtitle|caption|quote|list paragraph|heading [1-6])$/i;

/** As XML, under the ids that the export uses. Throws for a file that is no Word file. */
export function templateStyles(wiki: Wiki, template: Attachment): string {
  let xml = Buffer.from(attachmentBytes(wiki, { ...template, zipEntry: 'word/styles.xml' })).toString();
  new SaxesParser().write(xml).close();
  if (!xml.includes('<w:styles')) throw new Error('It has no styles.');
  for (const [, id = '', name = ''] of xml.matchAll(/w:styleId="([^"]*)"[^<]*<w:name w:val="([^"]*)"/g)) {
    if (!BUILT_IN_STYLE.test(name)) continue;
    const ours = name.replace(/(?:^| )(.)/g, (_, first: string) => first.toUpperCase());
    for (const lead of ['w:styleId', '<w:basedOn w:val', '<w:next w:val', '<w:link w:val'])
      xml = xml.replaceAll(`${lead}="${id}"`, `${lead}="${ours}"`);
  }
  // Its lists are not taken over, and chapters bring their numbers.
  return xml.replace(/<w:numPr>.{0,400}?<\/w:numPr>/gs, '');
}
