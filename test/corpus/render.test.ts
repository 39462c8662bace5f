import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { expect, onTestFinished, test } from 'vitest';
import { openWiki } from '../../server/host/open-wiki';
import { renderPage } from '../../server/render/document/page';
import { pageFile } from '../../server/render/formats/page-file';
import { whenReady } from '../../server/wiki/memo/background';
import { pagesOf } from '../../server/wiki/pages';
import { corpus, corpusWikis } from './corpus';

test.each(corpusWikis)('every page of %s renders in all three formats', async (name) => {
  const wiki = openWiki(join(corpus, name));
  onTestFinished(() => wiki.dispose());
  expect(pagesOf(wiki)).not.toEqual([]);
  const faults = [];
  for (const { file } of pagesOf(wiki)) {
    const page = await whenReady(() => renderPage(wiki, file));
    faults.push(...page.faults.map(({ message }) => `${file}: ${message}`));
    expect(await pageFile(wiki, page, 'html'), file).not.toMatch(/<script|\[object |"undefined"/);
    const text = String(await pageFile(wiki, page, 'text'));
    const xml = strFromU8(unzipSync((await pageFile(wiki, page, 'docx')) as Uint8Array)['word/document.xml']);
    let words = '';
    const parser = new SaxesParser();
    parser.on('text', (part) => (words += part));
    parser.write(xml).close();
    // Word shows pictures where the text names what is in them.
    if (xml.includes('<w:drawing>')) continue;
    const lost = (text.match(/\p{L}{4,}/gu) ?? []).filter((word) => !words.includes(word));
    expect(lost, file).toEqual([]);
  }
  expect(faults.filter((fault) => !/There is no (?:attachment|variable|dashboard)/.test(fault))).toEqual([]);
});
