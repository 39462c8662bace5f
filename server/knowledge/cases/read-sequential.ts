/** `%%TestCase`: `Name { [time] answers : expected values : expected solutions; ... }`. */
import { openerSpan, type Block } from '../../markup/block';
import { sliceAt, split, subSlice, trimmed, type Slice, type Span } from '../../markup/text';
import { ordinalOfBlock, type BlockId } from '../../wiki/blocks';
import { placeInBlock } from '../../wiki/places';
import { caseCodes } from './codes';
import { StepClock } from './times';
import {
  wordAt,
  type CaseProblem,
  type Word,
  type WrittenAnswer,
  type WrittenCase,
  type WrittenCheck,
  type WrittenStep,
} from './written-case';

export function readSequentialCases(block: Block, id: BlockId, page: string): WrittenCase[] {
  const cases: WrittenCase[] = [];
  const parts = split(masked(block.content), '}');
  for (const [index, part] of parts.entries()) {
    const isClosed = index < parts.length - 1;
    if (!isClosed && part.text.trim() === '') continue;
    const reader = new CaseReader(block, id);
    const { name, steps } = reader.read(part, isClosed);
    cases.push({
      name: `${page}/${name?.text ?? `TestCase${ordinalOfBlock(id)}`}`,
      form: 'sequential',
      block: id,
      place: name?.place ?? placeInBlock(id, openerSpan(block)),
      steps,
      problems: reader.problems,
    });
  }
  return cases;
}

/** The text with comments blanked and quoted text filled in, so that only real punctuation is left to split at. */
function masked({ start, text }: Slice): Slice {
  const mask = (hit: string) => (hit.startsWith('"') ? '_' : ' ').repeat(hit.length);
  return sliceAt(start, text.replace(/"(?:[^"\\\n]|\\.)*"|(?<!\S)\/\/.*/g, mask));
}

function listOf(text: Slice, separator: string): Slice[] {
  return split(text, separator)
    .map(trimmed)
    .filter((item) => item.text !== '');
}

/** Reads one case from masked text. */
class CaseReader {
  readonly problems: CaseProblem[] = [];
  private readonly clock = new StepClock(this.problems);

  constructor(
    private readonly block: Block,
    private readonly id: BlockId,
  ) {}

  read(text: Slice, isClosed: boolean): { name?: Word; steps: WrittenStep[] } {
    const [head = text, body, surplus] = split(text, '{');
    const name = trimmed(head);
    if (!body) {
      const span = name.text === '' ? { start: text.end, end: text.end + 1 } : name;
      return { steps: this.complain(span, 'A test case has the form Name { answers : expected solutions; }.') };
    }
    const brace = { start: head.end, end: body.start };
    if (name.text === '') return { steps: this.complain(brace, 'The test case needs a name before this brace.') };
    const steps =
      surplus || !isClosed
        ? this.complain(brace, 'This brace is not closed.')
        : listOf(body, ';').map((step) => this.step(step));
    if (steps.length === 0 && this.problems.length === 0) this.complain(name, 'The test case has no steps.');
    return { name: this.word(name), steps };
  }

  private step(text: Slice): WrittenStep {
    const stamp = /^\[([^\]]*)\]/.exec(text.text)?.[0];
    const time = this.clock.next(stamp === undefined ? undefined : this.word(subSlice(text, 1, stamp.length - 1)));
    const [answers = text, ...expected] = split(subSlice(text, stamp?.length ?? 0), ':');
    const [, second, third] = expected;
    if (second && third) {
      this.complain(
        { start: second.end, end: third.start },
        'A step has two colons at most. End the step before with a semicolon, or put the name in double quotes.',
      );
    }
    return {
      time,
      place: placeInBlock(this.id, text),
      answers: listOf(answers, ',').flatMap((answer) => this.answer(answer)),
      checks: third
        ? []
        : expected.flatMap((list) =>
            listOf(list, ',').flatMap((item) => this.check(item, list === expected.at(-1) ? 'rating' : 'value')),
          ),
    };
  }

  private answer(text: Slice): WrittenAnswer[] {
    const equals = text.text.indexOf('=');
    if (equals <= 0 || equals === text.text.length - 1)
      return this.complain(text, 'An answer has the form Question = value.');
    return [{ question: this.word(subSlice(text, 0, equals)), value: this.word(subSlice(text, equals + 1)) }];
  }

  private check(text: Slice, kind: 'value' | 'rating'): WrittenCheck[] {
    const open = text.text.lastIndexOf('(');
    if (open <= 0 || !text.text.endsWith(')') || /\)\s*\n/.test(text.text)) {
      const form = kind === 'value' ? 'Question (value)' : 'Solution (established)';
      return this.complain(text, `An expectation has the form ${form}, and a comma or semicolon ends it.`);
    }
    const [object, value] = [this.word(subSlice(text, 0, open)), this.word(subSlice(text, open + 1, -1))];
    return [{ kind, object, value, place: placeInBlock(this.id, text) }];
  }

  private word(text: Slice): Word {
    const { start, end } = trimmed(text);
    return wordAt(this.id, sliceAt(start, this.block.text.slice(start, end)));
  }

  private complain(span: Span, message: string): never[] {
    this.problems.push({ code: caseCodes.syntax, message, place: placeInBlock(this.id, span) });
    return [];
  }
}
