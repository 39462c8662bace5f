import { parse } from '../../server/markup/parse';
import { dialectOf } from '../../server/wiki/trees';
import { memoryWiki } from '../support/memory-wiki';

export const dialect = dialectOf(memoryWiki({}).database);

function show(node) {
  switch (node.kind) {
    case 'text':
      return JSON.stringify(node.value);
    case 'preformatted':
      return `${node.isBlock ? 'pre' : 'code'}(${JSON.stringify(node.value)})`;
    case 'link':
      return `${node.form}[${node.label ? `${node.label.text}|` : ''}${node.target.text}]`;
    case 'markup':
      return `${node.state === 'active' ? '' : `${node.state}:`}%%${node.block.markup}`;
  }
  const { level, ordered, header, style, name } = node;
  const label = (level && `h${level}`) || (ordered && 'numbered') || (header && 'head') || node.kind;
  const detail = style
    ? style.classes.map((one) => `.${one}`).join('') + (style.css ? `{${style.css.text}}` : '')
    : name
      ? `:${name.text}`
      : '';
  return label + detail + (node.children?.length ? `(${node.children.map(show).join(' ')})` : '');
}

/** The tree on one line. */
export function outline(text: string, options = {}) {
  return parse(text, { ...dialect, ...options })
    .children.map(show)
    .join(' ');
}

export function problemsIn(text: string) {
  return parse(text, dialect).problems.map(({ code, start, end }) => `${code.id}: ${text.slice(start, end)}`);
}
