/** `%%Question`: questionnaires, questions and choices, and the rules that lines below an answer stand for. */
import { problem, type Problem } from '../../markup/problem';
import { subSlice, trimmed, type Slice } from '../../markup/text';
import { quoted } from '../../runtime/words';
import { knowledgeCodes } from '../codes';
import { NO, YES, type TermKind } from '../model';
import type { ActionSyntax } from './actions';
import type { ConditionSyntax } from './conditions';
import { definedName, splitNote, walkDashTree, type TermDefinition } from './dash-tree';
import { MAX_DEPTH, syntaxError, TOO_DEEP, unportable } from './faults';
import { parseNumber, SCORES } from './literals';
import { masked, parseName, writeName, type Name } from './names';
import { parseQuestionLine } from './question-line';
import type { RulesSyntax, RuleSyntax } from './rules';
import { cellAction, cellCondition, impliedRule } from './tables';

export interface QuestionTreeSyntax extends RulesSyntax {
  readonly definitions: readonly TermDefinition[];
  /** The tests that numeric answers stand for, which are checked even with nothing below them. */
  readonly answers: readonly ConditionSyntax[];
}

interface TermLine {
  readonly kind: 'term';
  readonly index: number;
  readonly definition: TermDefinition;
  /** What must hold for the answer above it. */
  readonly conditions: readonly ConditionSyntax[];
}

interface AnswerLine {
  readonly kind: 'answer';
  /** Of its question. */
  readonly index: number;
  readonly conditions: readonly ConditionSyntax[];
}

type Line = TermLine | AnswerLine | { readonly kind: 'action' };

class QuestionTreeParser {
  readonly definitions: TermDefinition[] = [];
  readonly rules: RuleSyntax[] = [];
  readonly answers: ConditionSyntax[] = [];
  readonly problems: Problem[] = [];

  read(line: Slice, parent: Line | undefined): Line | undefined {
    if (parent?.kind === 'action') return this.reject(line, 'Nothing can stand below a score, value or reference.');
    if (parent && parent.conditions.length > MAX_DEPTH) return this.reject(line, TOO_DEEP);
    const mask = masked(line.text);
    if (/^&REF\b/i.test(mask)) {
      if (parent?.kind !== 'answer') return this.reject(line, '&REF belongs below an answer.');
      return this.indicate(line, parent, parseName(subSlice(line, '&REF'.length)), 'question');
    }
    if (/^(?:[<>=]|[[\]]\s*[-+.\d])/.test(mask)) return this.numericAnswer(line, parent);
    if (mask.includes('[')) return this.question(line, parent);
    const { head, note } = splitNote(line);
    const opener = head.text.endsWith(')') ? mask.lastIndexOf('(', head.text.length) : -1;
    const value = opener > 0 ? trimmed(subSlice(head, opener + 1, -1)) : undefined;
    if (parent?.kind === 'answer') {
      if (!value) return this.indicate(line, parent, parseName(head), 'questionnaire');
      const action = cellAction(parseName(subSlice(head, 0, opener)), value);
      return this.act(
        line,
        parent,
        action.kind === 'invalid' ? action : { ...action, start: line.start, end: line.end },
      );
    }
    if (value && (SCORES.has(value.text) || parseNumber(value.text) !== undefined))
      return this.reject(head, 'A score or value belongs below an answer. Put a name with parentheses in quotes.');
    if (value)
      this.problems.push(
        unportable(head, 'A server needs quotes around a name with parentheses.', writeName(head.text)),
      );
    return parent?.definition.kind === 'question'
      ? this.choice(head, note, parent)
      : this.questionnaire(head, note, parent);
  }

  private question(line: Slice, parent: TermLine | AnswerLine | undefined): Line | undefined {
    const definition = parseQuestionLine(line, this.problems);
    if (!definition) return undefined;
    if (parent?.kind !== 'answer') return this.define(definition, parent);
    this.indicate(line, parent, definition.name, 'question');
    return { ...this.define(definition, parent), conditions: parent.conditions };
  }

  private questionnaire(head: Slice, prompt: string | undefined, parent: TermLine | undefined): Line | undefined {
    const at = masked(head.text).indexOf('#');
    const name = definedName(at < 0 ? head : subSlice(head, 0, at), head, this.problems);
    const mark = at < 0 ? undefined : subSlice(head, at);
    const initial = mark && /^#\s*\d+$/.test(mark.text) ? { ...mark, rank: Number(mark.text.slice(1)) } : undefined;
    if (mark && !initial) this.reject(mark, 'A number must follow "#": it tells when the questionnaire is asked.');
    return name && this.define({ kind: 'questionnaire', name, prompt, initial }, parent);
  }

  private choice(head: Slice, prompt: string | undefined, question: TermLine): Line | undefined {
    const { name: subject, type, choices } = question.definition;
    const init = /<init>$/i.test(head.text) ? subSlice(head, head.text.length - '<init>'.length) : undefined;
    if (init)
      this.problems.push(problem(knowledgeCodes.noEffect, init, '<init> sets nothing. Use the property "init".'));
    const name = definedName(init ? subSlice(head, 0, -init.text.length) : head, head, this.problems, 'value');
    if (!name) return undefined;
    if (type?.name === 'yn') {
      const fixed = [YES, NO].find((one) => one.toLowerCase() === name.text.toLowerCase());
      if (!fixed) return this.mismatch(name, 'A [yn] question has only the choices Yes and No.');
      if (fixed !== name.text) this.problems.push(unportable(name, `A server needs exactly "${fixed}" here.`, fixed));
    } else if (type?.name !== 'oc' && type?.name !== 'mc') {
      return this.mismatch(name, `${quoted(subject.text)} is a [${type?.name ?? ''}] question, which has no choices.`);
    }
    choices?.push({ name, prompt });
    const text = `${writeName(subject.text)} = ${writeName(name.text, 'value')}`;
    // As if quoted: whatever it looks like, this is a choice.
    const value = { ...name, quoted: true };
    return answerLine(question, { ...name, text, kind: 'compare', subject, comparator: '=', value });
  }

  private numericAnswer(line: Slice, parent: TermLine | AnswerLine | undefined): Line | undefined {
    if (parent?.kind !== 'term' || parent.definition.type?.name !== 'num')
      return this.mismatch(line, 'A comparison belongs below a [num] question. Put a name like this in quotes.');
    const condition = cellCondition(parent.definition.name, line);
    this.answers.push(condition);
    return answerLine(parent, condition);
  }

  private define(written: TermDefinition, parent: TermLine | AnswerLine | undefined): TermLine {
    const definition = { ...written, parent: parent?.index };
    return { kind: 'term', index: this.definitions.push(definition) - 1, definition, conditions: [] };
  }

  private indicate(line: Slice, answer: AnswerLine, target: Name, kind: TermKind): Line {
    const action = { ...line, text: writeName(target.text), target, indication: 'normal', kinds: [kind] } as const;
    return this.act(line, answer, { ...action, kind: 'indicate' });
  }

  private act(line: Slice, answer: AnswerLine, action: ActionSyntax): Line {
    this.rules.push(impliedRule('dash-tree', line, answer.conditions, [action]));
    return { kind: 'action' };
  }

  private reject(span: Slice, message: string): Line | undefined {
    this.problems.push(syntaxError(span, message));
    return undefined;
  }

  private mismatch(span: Slice, message: string): Line | undefined {
    this.problems.push(problem(knowledgeCodes.wrongType, span, message));
    return undefined;
  }
}

function answerLine(question: TermLine, condition: ConditionSyntax): AnswerLine {
  return { kind: 'answer', index: question.index, conditions: [...question.conditions, condition] };
}

export function parseQuestionTree(content: Slice): QuestionTreeSyntax {
  const parser = new QuestionTreeParser();
  walkDashTree<Line>(content, parser.problems, (line, parent) => parser.read(line, parent));
  const { definitions, rules, answers, problems } = parser;
  return { definitions, rules, answers, problems };
}
