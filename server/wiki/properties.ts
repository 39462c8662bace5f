const escapes: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Reads a Java `.properties` file. It never fails: a broken escape stands for itself. */
export function parseProperties(text: string): Map<string, string> {
  const properties = new Map<string, string>();
  for (const line of logicalLines(text)) {
    const [, key = '', value = ''] = /^((?:\\.|[^\\=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*(.*)$/s.exec(line) ?? [];
    properties.set(unescape(key), unescape(value));
  }
  return properties;
}

function* logicalLines(text: string): Iterable<string> {
  let open = '';
  for (const physical of text.split(/\r\n?|\n/)) {
    const line = physical.replace(/^[ \t\f]+/, '');
    if (open === '' && /^([#!]|$)/.test(line)) continue;
    const goesOn = line.replaceAll('\\\\', '').endsWith('\\');
    if (!goesOn) yield open + line;
    open = goesOn ? open + line.slice(0, -1) : '';
  }
  if (open !== '') yield open;
}

function unescape(text: string): string {
  return text.replace(/\\(u[0-9a-fA-F]{4}|.)/gs, (_, code: string) =>
    code.length === 5 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
  );
}
