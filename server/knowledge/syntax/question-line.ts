/** `Name [type] <abstract> {unit} (min max) ~ prompt` */
import { problem, type Problem } from '../../markup/problem';
import { subSlice, trimmed, type Slice } from '../../markup/text';
import { didYouMean, nearest } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import { knowledgeCodes } from '../codes';
import type { Interval, QuestionType } from '../model';
import { definedName, type ChoiceDefinition, type TermDefinition } from './dash-tree';
import { syntaxError, unportable } from './faults';
import { NUMBER, parseInterval, zoneOffset } from './literals';
import { masked, parseName, splitOutsideQuotes, writeName } from './names';

const TYPES: readonly QuestionType[] = ['oc', 'mc', 'yn', 'num', 'date', 'text', 'info'];
const AFTER_TEXT = String.raw`[[{]|<abstra[ck]t>|\(${NUMBER}\s+${NUMBER}\)`;
const FIRST_EXTRA = new RegExp(`~|${AFTER_TEXT}`, 'i');
const EXTRA = new RegExp(
  String.raw`\[[^[\]]*\]|<[^<>]*>|\{[^{}]*\}|\([^()]*\)|~.*?(?=${AFTER_TEXT}|$)|\S[^[<{(~]*`,
  'gis',
);

export function parseQuestionLine(line: Slice, problems: Problem[]): TermDefinition | undefined {
  const mask = masked(line.text);
  const nameEnd = mask.search(FIRST_EXTRA);
  const name = definedName(subSlice(line, 0, nameEnd), line, problems);
  const extras = Array.from(mask.slice(nameEnd).matchAll(EXTRA), ({ 0: hit, index }) =>
    trimmed(subSlice(line, nameEnd + index, nameEnd + index + hit.length)),
  );
  const tag = extras.find(({ text }) => /^\[.*\]$/.test(text));
  if (!tag) problems.push(syntaxError(line, 'A question needs a type such as [oc] after its name.'));
  const type = tag && typeOf(tag, problems);
  if (!name || !tag || !type) return undefined;

  const choices: ChoiceDefinition[] = [];
  let found: Partial<TermDefinition> = {};
  for (const extra of extras) {
    if (extra === tag) continue;
    if (extra.text.startsWith('~')) found = { ...found, prompt: promptOf(extra, problems) };
    else if (/^<abstra[ck]t>$/i.test(extra.text)) found = { ...found, abstract: true };
    else if (/^\{.*\}$/.test(extra.text)) found = { ...found, unit: unitOf(extra, type, problems) };
    else if (/^\(.*\)$/.test(extra.text)) found = { ...found, range: rangeOf(extra, type, problems) };
    else if (/^<[^,]*,.*>$/.test(extra.text) && (type === 'oc' || type === 'mc')) {
      problems.push(unportable(extra, 'A server does not attach these choices. Give each a line of its own.'));
      for (const part of splitOutsideQuotes(subSlice(extra, 1, -1), /,/g)) {
        const choice = definedName(part, extra, problems, 'value');
        if (choice) choices.push({ name: choice });
      }
    } else {
      const suggestion = nearest(extra.text, ['<abstract>']);
      const advice = didYouMean(suggestion) || ' After the type come <abstract>, {unit}, (min max) and ~ prompt.';
      problems.push(syntaxError(extra, `${quoted(extra.text)} does not belong here.${advice}`, suggestion));
    }
  }
  return { ...found, kind: 'question', name, type: { start: tag.start, end: tag.end, name: type }, choices };
}

function promptOf(extra: Slice, problems: Problem[]): string {
  const prompt = parseName(subSlice(extra, 1));
  if (!prompt.quoted && /\([^()]*\)|<[^<>]*>/.test(prompt.text))
    problems.push(unportable(prompt, 'A server needs quotes around a prompt with brackets.', writeName(prompt.text)));
  return prompt.text;
}

function typeOf(tag: Slice, problems: Problem[]): QuestionType | undefined {
  const written = trimmed(subSlice(tag, 1, -1));
  const word = written.text.toLowerCase();
  const type = word === 'jn' ? 'yn' : TYPES.find((one) => one === word);
  if (type) return type;
  const suggestion = nearest(word, TYPES);
  const known = listed(TYPES, 'and');
  const message = `${quoted(written.text)} is not a question type. There are ${known}.`;
  problems.push(syntaxError(tag, message, suggestion && `[${suggestion}]`));
  return undefined;
}

function unitOf(extra: Slice, type: QuestionType, problems: Problem[]): string | undefined {
  const unit = parseName(subSlice(extra, 1, -1)).text;
  if (type === 'num' || (type === 'date' && zoneOffset(unit, 0) !== undefined)) return unit;
  const message = type === 'date' ? "A date's unit is a time zone, such as UTC." : 'Only a [num] question has a unit.';
  problems.push(problem(knowledgeCodes.wrongType, extra, message));
  return undefined;
}

function rangeOf(extra: Slice, type: QuestionType, problems: Problem[]): Interval | undefined {
  const interval = parseInterval(extra.text);
  if (!interval)
    problems.push(syntaxError(extra, 'A range is two numbers, as in (0 100). Put other text with brackets in quotes.'));
  else if (type !== 'num')
    problems.push(problem(knowledgeCodes.wrongType, extra, 'Only a [num] question has a range.'));
  else if (interval.min > interval.max)
    problems.push(problem(knowledgeCodes.invalidValue, extra, 'The lower bound of a range comes first.'));
  else {
    if (!/^\([^\s,;]+ [^\s,;]+\)$/.test(extra.text)) {
      const portable = `(${interval.min} ${interval.max})`;
      problems.push(unportable(extra, 'A server needs exactly one blank between the bounds.', portable));
    }
    return { ...interval, minOpen: false, maxOpen: false };
  }
  return undefined;
}
