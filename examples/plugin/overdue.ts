import type { Test } from 'knowci';
import { isDay } from './days';

const overdue: Test = ({ page, args, ignores, fail }) => {
  const day = String(args.day);
  if (!isDay(day)) throw new Error(`"${day}" is not a day.`);
  if (ignores.some((line) => line.page instanceof RegExp && line.page.test(page.name))) return;
  for (const block of page.blocks.filter(({ markup }) => markup === 'Review')) {
    const due = block.annotation('due');
    if (due && due.value < day) fail(`This review was due on ${due.value}: ${block.text}`, due);
  }
};

export default overdue;
