/** Between lines of the text and heights on the page. */
import type { PreviewPosition } from '../../../protocol/preview';

interface Landmark {
  readonly line: number;
  readonly top: number;
}

/** Where we have scrolled to ourselves, which the editor need not be told. */
let expectedTop: number | undefined;

const linedElements = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('main [data-line]')];
const barHeight = (): number => document.querySelector('.bar')?.clientHeight ?? 0;

/** Rising in both line and height, from the page's top to its end. */
function landmarks(lineCount: number): Landmark[] {
  const marks = [{ line: 0, top: barHeight() }];
  const add = (line: number, top: number): void => {
    const last = marks.at(-1);
    if (last && line > last.line && top > last.top) marks.push({ line, top });
  };
  for (const element of linedElements())
    if (element.checkVisibility()) add(Number(element.dataset.line), element.getBoundingClientRect().top + scrollY);
  add(lineCount, (document.querySelector('main')?.getBoundingClientRect().bottom ?? 0) + scrollY);
  return marks;
}

function convert(value: number, from: keyof Landmark, to: keyof Landmark, lineCount: number): number {
  const marks = landmarks(lineCount);
  const at = Math.max(
    0,
    marks.findLastIndex((mark) => mark[from] <= value),
  );
  const [before = { line: 0, top: 0 }, after] = marks.slice(at, at + 2);
  const share = after ? Math.max(0, value - before[from]) / (after[from] - before[from]) : 0;
  return before[to] + share * ((after ?? before)[to] - before[to]);
}

export function lineAt(top: number, lineCount: number): number {
  return convert(top, 'top', 'line', lineCount);
}

export function scrollToPosition(position: PreviewPosition, lineCount: number): void {
  if ('line' in position) {
    scrollTo(scrollX, convert(position.line, 'line', 'top', lineCount) - barHeight());
    expectedTop = scrollY;
    return;
  }
  const target = document.getElementById(position.id);
  for (let around = target; around; around = around.parentElement) {
    if (around instanceof HTMLDetailsElement) around.open = true;
    around.previousElementSibling?.querySelector<HTMLInputElement>(':scope.pane-title > input')?.click();
  }
  scrollTo(scrollX, target ? target.getBoundingClientRect().top + scrollY - barHeight() - 12 : 0);
}

/** Returns the function that stops it. */
export function reportScrolling(lineCount: number, report: (line: number) => void): () => void {
  const listener = (): void => {
    // An edit that changes the page's height scrolls it too, and must not move the editor under the typist's hands.
    const isReaders = document.hasFocus() || document.documentElement.matches(':hover');
    if (isReaders && scrollY !== expectedTop) report(lineAt(scrollY + barHeight(), lineCount));
  };
  addEventListener('scroll', listener, { passive: true });
  return () => removeEventListener('scroll', listener);
}

/** Marks the part of the page that the cursor is in. */
export function markLine(line: number): void {
  document.querySelector('[data-cursor]')?.removeAttribute('data-cursor');
  linedElements()
    .findLast((element) => element.parentElement?.tagName === 'MAIN' && Number(element.dataset.line) <= line)
    ?.setAttribute('data-cursor', '');
}
