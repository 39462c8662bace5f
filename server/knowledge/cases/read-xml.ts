/** Test cases in d3web's two XML forms. */
import { problem, type Problem } from '../../markup/problem';
import type { Span } from '../../markup/text';
import { listed, quoted } from '../../runtime/words';
import { parseDate } from '../syntax/literals';
import type { Name } from '../syntax/names';
import { caseCodes } from './codes';
import type { WrittenAnswer, WrittenCheck, WrittenStep } from './written-case';
import type { XmlElement } from './xml';

export interface XmlCase {
  readonly title?: string;
  readonly span: Span;
  readonly steps: readonly WrittenStep[];
  readonly problems: readonly Problem[];
}

const CASE_TAGS = ['TestCase', 'SequentialTestCase', 'STestCase'];
const STEP_TAGS = ['TestCaseEntry', 'RatedTestCase'];
const GROUP_TAGS = ['Findings', 'ExpectedFindings', 'Solutions', 'Checks'];

export function readXmlCases(root: XmlElement): XmlCase[] {
  const elements = [root, ...root.children].filter(({ name }) => CASE_TAGS.includes(name));
  const unread = root.children.filter((child) => !CASE_TAGS.includes(root.name) && !CASE_TAGS.includes(child.name));
  const lost = unread.flatMap((element) => passedOver(element, CASE_TAGS));
  return [
    ...elements.map((element) => new XmlCaseReader().read(element)),
    ...lost.map((fault) => ({ span: spanOf(fault), steps: [], problems: [fault] })),
  ];
}

/** Unknown elements do no harm, unless they hold steps or checks: the file would pass without those. */
function passedOver(element: XmlElement, expected: readonly string[]): Problem[] {
  const holdsContent = ({ name, children }: XmlElement): boolean =>
    STEP_TAGS.includes(name) || GROUP_TAGS.includes(name) || children.some(holdsContent);
  if (!holdsContent(element)) return [];
  const tags = expected.map((tag) => `<${tag}>`);
  return [problem(caseCodes.syntax, element, `<${element.name}> is not read: ${listed(tags, 'or')} must stand here.`)];
}

class XmlCaseReader {
  private readonly problems: Problem[] = [];

  read(element: XmlElement): XmlCase {
    let start = this.dateOf(element, 'startdate');
    let time = -1;
    const steps = element.children
      .filter(({ name }) => STEP_TAGS.includes(name))
      .map((entry): WrittenStep => {
        const date = this.dateOf(entry, 'date') ?? this.dateOf(entry, 'time');
        time++;
        if (date !== undefined) time = date - (start ??= date - time);
        const items = entry.children.flatMap((group) => this.itemsIn(group));
        return {
          time,
          span: spanOf(entry),
          answers: items.filter(({ name }) => name === 'Finding').flatMap((item) => this.answer(item)),
          checks: items.filter(({ name }) => name !== 'Finding').flatMap((item) => this.check(item)),
        };
      });
    for (const child of element.children)
      if (!STEP_TAGS.includes(child.name)) this.problems.push(...passedOver(child, STEP_TAGS));
    if (steps.length === 0) this.problems.push(problem(caseCodes.syntax, element, 'The test case has no steps.'));
    const title = (element.attributes.get('name') ?? element.attributes.get('description'))?.text;
    return { title, span: spanOf(element), steps: steps.sort((a, b) => a.time - b.time), problems: this.problems };
  }

  /** A finding or check that was passed over would let the case pass without it. */
  private itemsIn(group: XmlElement): XmlElement[] {
    if (GROUP_TAGS.includes(group.name)) return group.children;
    for (const item of [group, ...group.children]) {
      if (!GROUP_TAGS.includes(`${item.name}s`)) continue;
      this.problems.push(problem(caseCodes.syntax, item, `<${item.name}> must stand in <${item.name}s>.`));
    }
    return [];
  }

  private answer(item: XmlElement): WrittenAnswer[] {
    const question = this.required(item, 'Question', 'objectName');
    const value = this.required(item, 'Answer', 'value');
    return question && value ? [{ question, value }] : [];
  }

  private check(item: XmlElement): WrittenCheck[] {
    const span = spanOf(item);
    const pair = (kind: 'value' | 'rating' | 'either' | 'matches', objectKey: string, valueKey: string) => {
      const [object, value] = [this.required(item, objectKey), this.required(item, valueKey)];
      return object && value ? [{ kind, object, value, span }] : [];
    };
    const type = item.name === 'Check' ? (item.attributes.get('type')?.text ?? 'Default') : item.name;
    if (type === 'Solution') return pair('rating', 'Name', 'Rating');
    if (type === 'Default') return pair('either', 'objectName', 'value');
    if (type === 'Condition' && item.children.length > 0)
      return item.children.map((element) => ({ kind: 'xml-condition', element }));
    if (type === 'ExpectedFinding')
      return item.attributes.has('matches')
        ? pair('matches', 'Question', 'Matches')
        : pair('value', 'Question', 'Answer');
    if (type === 'SolutionCount') {
      const [state, count] = [this.required(item, 'state'), this.required(item, 'objectName')];
      if (!state || !count) return [];
      if (/^\d+$/.test(count.text)) return [{ kind: 'count', state, count: Number(count.text), span }];
      this.problems.push(problem(caseCodes.value, count, `${quoted(count.text)} is not a number of solutions.`));
    } else {
      this.problems.push(problem(caseCodes.unsupported, span, `KnowCI cannot evaluate a ${quoted(type)} check.`));
    }
    return [];
  }

  private required(element: XmlElement, ...names: string[]): Name | undefined {
    const value = names.map((name) => element.attributes.get(name.toLowerCase())).find((one) => one);
    if (!value)
      this.problems.push(problem(caseCodes.syntax, element, `<${element.name}> needs ${names.join(' or ')}.`));
    return value;
  }

  private dateOf(element: XmlElement, attribute: string): number | undefined {
    const written = element.attributes.get(attribute);
    if (!written?.text) return undefined;
    const date = parseDate(written.text);
    if (date === undefined)
      this.problems.push(problem(caseCodes.time, written, `${quoted(written.text)} is not a date.`));
    return date;
  }
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
