/** What can be said of a script without running it. */
import { problem, type Problem } from '../../markup/problem';
import { matches, type Slice } from '../../markup/text';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { background } from '../../wiki/memo/background';
import { sameData, type Wiki } from '../../wiki/memo/query';
import { scriptCodes } from '../codes';
import { compiler, compileScript, spanOfLine } from './sandbox';

const MAX_LENGTH = 1_000_000;

/** Also regular expressions, where an operator before the slash shows that it is no division. */
const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|(["'])(?:\\.|(?!\1)[^\\\n])*\1?|`(?:\\[^]|[^\\`])*`?|\/(?<=[(,=:!&|?] ?\/)(?:\\.|[^\\/\n])*\/?/g;
const GROOVY =
  /\b(?:CITestResult|TestResultType)\b|^[ \t]*(?:def[ \t]+\w+|import[ \t]+(?:static[ \t]+)?\w+\.[\w.*]+)/gm;
const ASYNC = /(?<![.\w$])async(?=\s*\(|[ \t]+[\w$])/g;

const compiled = background(
  (wiki, source: string) => ({ sandbox: wiki.use(compiler), source }),
  ({ sandbox, source }, signal) => compileScript(sandbox, source, signal),
  sameData,
);

function codeAlone(script: Slice): Slice {
  return {
    ...script,
    text: script.text.replace(COMMENT_OR_LITERAL, (hit) => hit.replace(/./g, (c) => ' '.repeat(c.length))),
  };
}

/** With offsets into the block. Throws Pending. */
export function scriptProblem(wiki: Wiki, id: BlockId): Problem | undefined {
  const { content: script, writtenName } = blockOf(wiki, id);
  if (script.text.length > MAX_LENGTH) {
    const message = `The script is longer than ${MAX_LENGTH.toLocaleString('en')} characters.`;
    return problem(scriptCodes.syntax, writtenName, message);
  }
  const code = codeAlone(script);
  if (code.text.trim() === '' && !/^\s*["'`]/.test(script.text))
    return problem(scriptCodes.syntax, writtenName, 'The test has no script. Write it above the annotations.');
  const [groovy] = matches(code, GROOVY);
  if (groovy) {
    const message =
      'This script is Groovy. KnowCI runs JavaScript: read `page` and call fail(message) for each finding.';
    return problem(scriptCodes.groovy, groovy, message);
  }
  // An exception in an async function would go unnoticed, and the test would pass.
  const [asynchronous] = matches(code, ASYNC);
  if (asynchronous)
    return problem(scriptCodes.syntax, asynchronous, 'A script cannot be async. All its calls answer at once.');
  const result = compiled(wiki, script.text);
  if (result.kind === 'finished') return undefined;
  const message = result.kind === 'exception' ? `${result.message}.` : 'The script is too large.';
  return problem(
    scriptCodes.syntax,
    result.line === undefined ? writtenName : spanOfLine(script, result.line),
    message,
  );
}
