import type { Markup } from 'knowci';
import { isDay } from './days';

export default {
  check({ block, fail, warn }) {
    const due = block.annotation('due');
    if (due && !isDay(due.value)) fail(`"${due.value}" is not a day. Write it as 2031-03-01.`, due);
    if (block.text === '') warn('Say what should be checked.');
  },
  render: ({ block }) => ({
    tag: 'div',
    attributes: { class: 'information' },
    children: [{ tag: 'b', children: `Review by ${block.annotation('due')?.value ?? '?'}: ` }, { wikiText: block.text }],
  }),
} satisfies Markup;
