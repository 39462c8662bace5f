/** A page costs memory by its marks more than by its size, and a full heap would end the work on all other pages. */
const LIMITS = [
  { marks: /%%/g, most: 100_000, noun: 'blocks and styles' },
  { marks: /\[/g, most: 500_000, noun: 'links and other square brackets' },
  { marks: /[\n|~]|__|''|\\\\|\{\{|\}\}/g, most: 1_500_000, noun: 'lines, table cells and formatting marks' },
];

/** Why the text has too much markup to be read, if it has. */
export function excessMarkupIn(text: string): string | undefined {
  const passed = LIMITS.find(({ marks, most }) => text.length > most && occursOftener(marks, most, text));
  return passed && `It has more than ${passed.most.toLocaleString('en')} ${passed.noun}. Divide it.`;
}

function occursOftener(marks: RegExp, most: number, text: string): boolean {
  let count = 0;
  marks.lastIndex = 0;
  while (count <= most && marks.test(text)) count++;
  return count > most;
}
