/** `%%TestCaseSTC` and `%%TestCaseSessionRecord`: cases in the attachments that `@file` names. */
import { annotationValues, openerSpan, type Block } from '../../markup/block';
import { problem, type Problem } from '../../markup/problem';
import { unquoted, type Slice, type Span } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { Pattern, PatternTooSlow } from '../../runtime/pattern';
import { quoted } from '../../runtime/words';
import { homePageOf } from '../../wiki/articles';
import { attachmentBytes, attachmentsOf, findAttachment, type Attachment } from '../../wiki/attachments';
import { fileOfBlock, type BlockId } from '../../wiki/blocks';
import { decode, withPlainLineEnds } from '../../wiki/encoding';
import { UnreadableFile } from '../../wiki/files';
import type { Wiki } from '../../wiki/memo/query';
import { attachmentFoldersOf } from '../../wiki/pages';
import { placeInBlock, placeInFile } from '../../wiki/places';
import { caseCodes } from './codes';
import { readXmlCases, type XmlCase } from './read-xml';
import type { WrittenCase } from './written-case';
import { parseXml, XmlError } from './xml';

export function readAttachedCases(wiki: Wiki, block: Block, id: BlockId): WrittenCase[] {
  const page = homePageOf(wiki, fileOfBlock(id));
  const broken = (name: string, fault: Problem): WrittenCase => {
    return { name, form: 'xml', block: id, place: placeInBlock(id, fault), steps: [], problems: [fault] };
  };
  const values = annotationValues(block, 'file').map(unquoted);
  if (values.length === 0)
    return [broken(`${page}/${block.markup}`, problem(caseCodes.file, openerSpan(block), 'The block names no file.'))];

  const seen = new Set<string>();
  return values.flatMap((value) => {
    let attachments: Attachment[];
    try {
      attachments = attachmentsMatching(wiki, page, value.text);
    } catch (error) {
      if (!(error instanceof PatternTooSlow)) throw error;
      return broken(`${page}/${value.text}`, problem(caseCodes.file, value, error.message));
    }
    if (attachments.length === 0) return broken(`${page}/${value.text}`, missingFile(wiki, page, value));
    return attachments.flatMap((attachment) => {
      const path = pathOf(attachment);
      if (seen.has(path)) return [];
      seen.add(path);
      if (block.markup === 'TestCaseSessionRecord') {
        const message = `KnowCI cannot replay the recorded session ${quoted(attachment.name)}. Write it as a %%TestCaseTable.`;
        return broken(path, problem(caseCodes.unsupported, value, message));
      }
      try {
        return casesIn(wiki, attachment, id, { start: value.start, end: value.end });
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        return broken(path, problem(caseCodes.file, value, `${quoted(path)} cannot be read. ${error.message}`));
      }
    });
  });
}

function pathOf({ page, name, zipEntry }: Attachment): string {
  return `${page}/${name}${zipEntry === undefined ? '' : `/${zipEntry}`}`;
}

function attachmentsMatching(wiki: Wiki, page: string, written: string): Attachment[] {
  const named = findAttachment(wiki, page, written);
  if (named) return [named];
  if (Pattern.problemWith(written) !== undefined) return [];
  const pattern = new Pattern(written);
  const all = [...attachmentFoldersOf(wiki).keys()].flatMap((owner) => attachmentsOf(wiki, owner));
  return [...pattern.select(attachmentsOf(wiki, page), ({ name }) => name), ...pattern.select(all, pathOf)];
}

function missingFile(wiki: Wiki, page: string, value: Slice): Problem {
  const names = attachmentsOf(wiki, page).map(({ name }) => name);
  const suggestion = nearest(value.text, names);
  const message = `No attachment matches ${quoted(value.text)}.${didYouMean(suggestion)}`;
  return problem(caseCodes.file, value, message, suggestion);
}

function casesIn(wiki: Wiki, attachment: Attachment, block: BlockId, importedAt: Span): WrittenCase[] {
  // No editor can show a place inside a zip file.
  const isZipped = attachment.zipEntry !== undefined;
  const text = withPlainLineEnds(decode(attachmentBytes(wiki, attachment)).text);
  const cases = parseCases(text, isZipped ? () => importedAt : undefined);
  const path = pathOf(attachment);
  return cases.map(({ title, span, steps, problems }, index) => ({
    name: cases.length === 1 ? path : `${path}/${title?.trim() ? title : index + 1}`,
    alias: path,
    form: 'xml',
    block,
    place: isZipped ? placeInBlock(block, span) : placeInFile(attachment.file, span),
    importedAt,
    steps,
    problems,
  }));
}

function parseCases(text: string, spanOf?: () => Span): XmlCase[] {
  const broken = (span: Span, message: string) => [
    { span, steps: [], problems: [problem(caseCodes.syntax, span, message)] },
  ];
  try {
    const root = parseXml(text, spanOf);
    const cases = readXmlCases(root);
    return cases.length > 0 ? cases : broken(root, 'The file holds no test case.');
  } catch (error) {
    if (error instanceof XmlError) return broken(error.span, `The file is not well-formed XML: ${error.message}`);
    throw error;
  }
}
