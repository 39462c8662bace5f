// Pages of linked prose, as wiki text or as the same in Markdown. Both have each link on the same line.
export const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const WIKI_TEXT = {
  extension: 'txt',
  heading: (text) => `!! ${text}`,
  bold: (text) => `__${text}__`,
  link: (text, page, heading) => `[${text}|${page}${heading ? `#${heading}` : ''}]`,
};

export const MARKDOWN = {
  extension: 'md',
  heading: (text) => `## ${text}`,
  bold: (text) => `**${text}**`,
  link: (text, page, heading) =>
    `[${text}](${page}.md${heading ? `#${heading.toLowerCase().replaceAll(' ', '-')}` : ''})`,
};

const WORDS =
  `the pump seal is checked every week and changed when it drips while water runs through a clean filter into
  each garden bed before frost comes to crack its housing or loosen an old hose near the well`.split(/\s+/);
const TOPICS = ['Pump', 'Valve', 'Filter', 'Garden', 'Harvest', 'Compost', 'Orchard'];
const HEADINGS = ['Daily care', 'Known faults', 'Spare parts'];

export const pageName = (number) => `${TOPICS[number % TOPICS.length]}${number}`;

/** Of each hundred pages, one links to a page that is missing, and one to a heading that is. */
export const faultsIn = (pages) => 2 * Math.floor(pages / 100);

/** A part has 2 kB and nine links, three of them to headings. */
function pageText(number, pages, parts, { heading, bold, link }) {
  let seed = number + 1;
  const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  const words = (count) => range(count, () => WORDS[random(WORDS.length)]).join(' ');
  const section = (index) => {
    const [part, topic] = [Math.floor(index / 3), index % 3];
    const isFaulty = (remainder) => index === 0 && number % 100 === remainder;
    const other = () => pageName(random(pages));
    return [
      heading(HEADINGS[topic] + (part > 0 ? ` ${part}` : '')),
      `Here ${words(24)} ${link(words(2), pageName((number + index + 1) % pages))} ${words(22)}.`,
      `Then ${words(16)} ${bold(words(2))} ${words(14)} ${link(words(2), other(), isFaulty(49) ? 'Lost part' : HEADINGS[topic])} ${words(12)}.`,
      `* ${words(10)}\n* ${words(6)} ${link(words(2), isFaulty(99) ? `${other()}x` : other())}`,
    ].join('\n\n');
  };
  return `${range(3 * parts, section).join('\n\n')}\n`;
}

export const prose = ({ pages, parts = 1, syntax = WIKI_TEXT }) =>
  Object.fromEntries(
    range(pages, (number) => [`${pageName(number)}.${syntax.extension}`, pageText(number, pages, parts, syntax)]),
  );

/** With a front page, from which "Wiki health" looks for islands. */
export const browsable = (size) => ({ ...prose(size), 'Main.txt': `[${pageName(0)}]` });
