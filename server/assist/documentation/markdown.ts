/** Documentation as Markdown in which a wiki's text can be nothing but text, or as plain text. */
import type { Place } from '../../wiki/places';
import type { Documentation, Paragraph } from './documentation';

export interface Addresses {
  ofFile(file: string): string;
  ofPlace(place: Place): string;
}

export function markdownOf(documentation: Documentation, addresses: Addresses): string {
  return documentation.map((paragraph) => paragraphInMarkdown(paragraph, addresses)).join('\n\n');
}

function paragraphInMarkdown(paragraph: Paragraph, addresses: Addresses): string {
  if ('code' in paragraph) {
    const fence = fenceFor(paragraph.code, 3);
    return `${fence}knowwe\n${paragraph.code}\n${fence}`;
  }
  if ('title' in paragraph)
    return `**${escaped(paragraph.title)}**${paragraph.note ? ` · ${escaped(paragraph.note)}` : ''}`;
  if ('text' in paragraph) return paragraph.text.split('\n').map(escaped).join('  \n');
  if ('prose' in paragraph) return proseInMarkdown(paragraph.prose);
  if ('image' in paragraph) return `![](${destination(addresses.ofFile(paragraph.image))})`;
  if ('items' in paragraph)
    return paragraph.items.map(({ term, prose }) => `- ${codeSpan(term)} ${proseInMarkdown(prose)}`).join('\n');
  if ('values' in paragraph) return `*${escaped(paragraph.label)}:* ${paragraph.values.map(escaped).join(', ')}`;
  const links = paragraph.links.map(
    ({ text, place }) => `[${escaped(text)}](${destination(addresses.ofPlace(place))})`,
  );
  return `*${escaped(paragraph.label)}:* ${links.join(', ')}`;
}

function proseInMarkdown(prose: string): string {
  const parts = prose.split(/`([^`\n]+)`/);
  return parts
    .map((part, index) => (index % 2 ? codeSpan(part) : withEscapes(part)))
    .join('')
    .trim();
}

function escaped(text: string): string {
  return withEscapes(text).trim();
}

/** All punctuation, since some viewers also make links of `www.` and icons of `$(name)`. */
function withEscapes(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

function fenceFor(code: string, least: number): string {
  return '`'.repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function codeSpan(code: string): string {
  const fence = fenceFor(code, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + code.replace(/\s+/g, ' ') + padding + fence;
}

function destination(address: string): string {
  return address.replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29'));
}

export function plainTextOf(documentation: Documentation): string {
  return documentation.flatMap(paragraphInPlainText).join('\n\n');
}

function paragraphInPlainText(paragraph: Paragraph): string | [] {
  if ('code' in paragraph) return paragraph.code;
  if ('title' in paragraph) return paragraph.title + (paragraph.note ? ` · ${paragraph.note}` : '');
  if ('text' in paragraph) return paragraph.text;
  if ('prose' in paragraph) return paragraph.prose;
  if ('image' in paragraph) return [];
  if ('items' in paragraph) return paragraph.items.map(({ term, prose }) => `${term} ${prose}`).join('\n');
  const values = 'values' in paragraph ? paragraph.values : paragraph.links.map(({ text }) => text);
  return `${paragraph.label}: ${values.join(', ')}`;
}
