/** `%%TestCase`: `Name { [time] answers : expected values : expected solutions; ... }`. */
import { openerSpan, type Block } from '../../markup/block';
import { problem, type Problem } from '../../markup/problem';
import { subSlice, trimmed, type Slice, type Span } from '../../markup/text';
import { ordinalOfBlock, type BlockId } from '../../wiki/blocks';
import { placeInBlock } from '../../wiki/places';
import { masked, parseName, splitOutsideQuotes, withoutComments, type Name } from '../syntax/names';
import { caseCodes } from './codes';
import { StepClock } from './times';
import type { WrittenAnswer, WrittenCase, WrittenCheck, WrittenStep } from './written-case';

export function readSequentialCases(block: Block, id: BlockId, page: string): WrittenCase[] {
  const parts = splitOutsideQuotes(withoutComments(block.content), /\}/g);
  return parts.flatMap((part, index) => {
    const isClosed = index < parts.length - 1;
    if (!isClosed && part.text === '') return [];
    const reader = new CaseReader();
    const { name, steps } = reader.read(part, isClosed);
    return {
      name: `${page}/${name?.text ?? `TestCase${ordinalOfBlock(id)}`}`,
      form: 'sequential',
      block: id,
      place: placeInBlock(id, name ?? openerSpan(block)),
      steps,
      problems: reader.problems,
    };
  });
}

function listOf(text: Slice, separator: RegExp): Slice[] {
  return splitOutsideQuotes(text, separator).filter((item) => item.text !== '');
}

class CaseReader {
  readonly problems: Problem[] = [];
  private readonly clock = new StepClock(this.problems);

  read(text: Slice, isClosed: boolean): { name?: Name; steps: WrittenStep[] } {
    const open = masked(text.text).indexOf('{');
    if (open < 0) {
      const span = text.text === '' ? { start: text.start, end: text.start + 1 } : text;
      return { steps: this.complain(span, 'A test case has the form Name { answers : expected solutions; }.') };
    }
    const [brace, body] = [subSlice(text, open, open + 1), subSlice(text, open + 1)];
    if (open === 0) return { steps: this.complain(brace, 'The test case needs a name before this brace.') };
    const name = parseName(subSlice(text, 0, open));
    if (!isClosed || masked(body.text).includes('{'))
      return { name, steps: this.complain(brace, 'This brace is not closed.') };
    const steps = listOf(body, /;/g).map((step) => this.step(step));
    return { name, steps: steps.length > 0 ? steps : this.complain(name, 'The test case has no steps.') };
  }

  private step(text: Slice): WrittenStep {
    const stampEnd = text.text.startsWith('[') ? text.text.indexOf(']') : -1;
    const time = this.clock.next(stampEnd < 0 ? undefined : trimmed(subSlice(text, 1, stampEnd)));
    const [answers = text, ...expected] = splitOutsideQuotes(subSlice(text, stampEnd + 1), /:/g);
    return {
      time,
      span: { start: text.start, end: text.end },
      answers: listOf(answers, /,/g).flatMap((answer) => this.answer(answer)),
      checks: this.expectations(expected),
    };
  }

  private answer(text: Slice): WrittenAnswer[] {
    const equals = masked(text.text).indexOf('=');
    if (equals <= 0 || equals === text.text.length - 1)
      return this.complain(text, 'An answer has the form Question = value.');
    return [{ question: parseName(subSlice(text, 0, equals)), value: parseName(subSlice(text, equals + 1), 'value') }];
  }

  private expectations(lists: readonly Slice[]): WrittenCheck[] {
    const [, , surplus] = lists;
    if (surplus) {
      const advice = 'End the step before with a semicolon, or put a name that has a colon in double quotes.';
      return this.complain(surplus, `A step has two colons at most. ${advice}`);
    }
    return lists.flatMap((list) =>
      listOf(list, /,/g).flatMap((item) => this.expectation(item, list === lists.at(-1) ? 'rating' : 'value')),
    );
  }

  private expectation(text: Slice, kind: 'value' | 'rating'): WrittenCheck[] {
    const syntax = masked(text.text);
    const open = syntax.lastIndexOf('(');
    if (open <= 0 || !syntax.endsWith(')') || syntax.includes('\n')) {
      const form = kind === 'value' ? 'Question (value)' : 'Solution (established)';
      return this.complain(text, `An expectation has the form ${form}, and a comma or semicolon ends it.`);
    }
    const [object, value] = [parseName(subSlice(text, 0, open)), parseName(subSlice(text, open + 1, -1), 'value')];
    return [{ kind, object, value, span: { start: text.start, end: text.end } }];
  }

  private complain(span: Span, message: string): never[] {
    this.problems.push(problem(caseCodes.syntax, span, message));
    return [];
  }
}
