import fc from 'fast-check';

/** For a longer search than `npm test` has time for. */
export const ROUNDS = Number(process.env.KNOWCI_FUZZ_ROUNDS ?? 1);
export const SEED = Number(process.env.KNOWCI_FUZZ_SEED ?? 8);

export const PIECES = [
  ...`[ ] [{ }] { } {{{ }}} ( ) < > %% /% % | || ~ ; : , . = " ' """ \\ # ! * - -- @ $ & ? // 0 -1 1e999 %C3 %zz`.split(
    ' ',
  ),
  ...[
    '\n',
    '\n\n',
    '\n%\n',
    '\n%%',
    '\n@',
    ' ',
    '\t',
    '\u00a0',
    '😀',
    '\u0301',
    '\u2028',
    '\x1b',
    '../',
    '(a+)+',
    '\\Q',
  ],
  ...['__proto__', 'constructor', 'NOT ', '<![CDATA[', '&#0;', '9'.repeat(30)],
];

/** A fraction, since the text's length changes from edit to edit. */
export const somewhere = fc.noBias(fc.nat(9999)).map((part) => part / 10_000);

/** What a slip of the hand does: a piece is typed, a part goes or is pasted again, or the rest is not there yet. */
export const damage = fc
  .array(
    fc.record({
      kind: fc.constantFrom('type', 'type', 'type', 'replace', 'replace', 'cut', 'paste', 'word', 'word', 'line'),
      at: somewhere,
      from: somewhere,
      length: fc.noBias(fc.integer({ min: 1, max: 40 })),
      piece: fc.noBias(fc.constantFrom(...PIECES)),
    }),
    { minLength: 1, maxLength: 8 },
  )
  .map((edits) => (sound: string) => {
    const offsets: number[] = [];
    let text = sound;
    for (const { kind, at, from, length, piece } of edits) {
      const [start, source] = [at, from].map((part) => Math.floor(part * text.length));
      const [before, after] = [text.slice(0, start), text.slice(start)];
      offsets.push(start);
      text = {
        type: () => before + piece + after,
        replace: () => before + piece + after.slice(1),
        cut: () => before + after.slice(length),
        paste: () => before + text.slice(source, source + 3 * length) + after,
        word: () => before + after.replace(/\w+/, () => piece),
        line: () => before + after.replace(/.*/, ''),
      }[kind]();
    }
    return { text, offsets };
  });
