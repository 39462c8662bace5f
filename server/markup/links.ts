/** Reads what stands between `[` and `]`. */
import { didYouMean, nearest } from '../runtime/nearest';
import { quoted } from '../runtime/words';
import { syntaxCodes } from './codes';
import { problem, type Problem } from './problem';
import { sliceAt, split, subSlice, trimmed, type Slice } from './text';
import type { Link, Parameter } from './tree';

const SCHEMES = `http https ftp mailto news file rtsp mms ldap gopher nntp telnet wais prospero vemmi imap nfs acap tip
  pop dav opaquelocktoken sip sips tel fax modem soap\\.beep urn go h323 ipp tftp mupdate pres im smb`.split(/\s+/);
const EXTERNAL = new RegExp(`^(?:(?:${SCHEMES.join('|')}):|z39\\.50[sr]|soap\\.beeps|xmlrpc\\.beep|mtqp)`);

const ATTRIBUTES = 'accesskey charset class dir hreflang id lang rel rev style tabindex target title type'.split(' ');
const TARGETS = ['_blank', '_self', '_parent', '_top'];
const NONE: readonly Parameter[] = [];

export function isExternal(target: string): boolean {
  return EXTERNAL.test(target);
}

export function readLink(inside: Slice, problems: Problem[]): Link {
  const [first = inside, second, third] = split(inside, '|');
  const target = trimmed(second ?? first);
  return {
    kind: 'link',
    start: inside.start - 1,
    end: inside.end + 1,
    form: formOf(target.text),
    target,
    label: second && trimmed(first),
    attributes: third ? readAttributes(trimmed(subSlice(inside, third.start - inside.start)), problems) : NONE,
  };
}

export function bareLink(target: Slice): Link {
  return {
    kind: 'link',
    start: target.start,
    end: target.end,
    form: formOf(target.text),
    target,
    attributes: NONE,
    bare: true,
  };
}

function formOf(target: string): Link['form'] {
  if (/^[A-Z]/.test(target)) return 'local';
  if (isExternal(target)) return 'external';
  if (target.startsWith('#')) return 'footnote';
  if (/^-?\d+$/.test(target)) return 'footnote-reference';
  return /[\p{L}\p{N}]/u.test(target) ? 'local' : 'empty';
}

/** As on the server, the first bad pair ends the list; but here it is reported. */
function readAttributes(list: Slice, problems: Problem[]): Parameter[] {
  const attributes: Parameter[] = [];
  let read = 0;
  for (const { 0: pair, 1: name = '', 2: value = '', index } of list.text.matchAll(/(\w+)\s*=\s*'([^']*)'\s*/gy)) {
    const start = list.start + index;
    const attribute = { name: sliceAt(start, name), value: sliceAt(start + pair.indexOf("'") + 1, value) };
    const fault = checkAttribute(attribute);
    if (fault) {
      problems.push(fault);
      return attributes;
    }
    attributes.push(attribute);
    read = index + pair.length;
  }
  if (read < list.text.length) {
    const rest = subSlice(list, read);
    const message = `${quoted(rest.text)} is ignored: after a link's second bar, only name='value' pairs may follow.`;
    problems.push(problem(syntaxCodes.linkAttribute, rest, message));
  }
  return attributes;
}

function checkAttribute({ name, value }: Parameter): Problem | undefined {
  if (!ATTRIBUTES.includes(name.text)) {
    const suggestion = nearest(name.text, ATTRIBUTES);
    return problem(
      syntaxCodes.linkAttribute,
      name,
      `Links have no attribute ${quoted(name.text)}.${didYouMean(suggestion)}`,
      suggestion,
    );
  }
  if (name.text !== 'target' || TARGETS.includes(value.text)) return undefined;
  return problem(
    syntaxCodes.linkAttribute,
    value,
    `A link's target is one of ${TARGETS.join(', ')}.`,
    nearest(value.text, TARGETS),
  );
}
