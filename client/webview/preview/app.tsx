import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { PreviewLink, PreviewPage, PreviewPosition, ToPreview } from '../../../protocol/preview';
import type { Location } from '../../../protocol/workspace';
import { remember, useMessages } from '../shared/host';
import { Bar } from './bar';
import { elementsOf, type Images } from './nodes';
import { post } from './post';
import { lineAt, markLine, reportScrolling, scrollToPosition } from './scrolling';

interface Shown {
  readonly page: PreviewPage;
  readonly images: Images;
  readonly position?: PreviewPosition;
}

const sheet = new CSSStyleSheet();
document.adoptedStyleSheets = [sheet];

export function App(): JSX.Element | null {
  const [shown, setShown] = useState<Shown | string>();
  const { page, images, position } = typeof shown === 'object' ? shown : ({} as Partial<Shown>);
  const lineCount = page?.lineCount ?? 0;
  useMessages<ToPreview>({
    show: (message) =>
      setShown((before) => {
        const known = typeof before === 'object' ? before.images : undefined;
        const entries = Object.entries(message.page.images).map(([key, url]) => [key, url ?? known?.get(key)] as const);
        return { ...message, images: new Map(entries) };
      }),
    message: ({ text }) => setShown(text),
    state: ({ state }) => remember('state', state),
    scroll: (message) => scrollToPosition(message.position, lineCount),
    cursor: ({ line }) => markLine(line),
  });
  useLayoutEffect(() => sheet.replaceSync(page?.css ?? ''), [page?.css]);
  useLayoutEffect(() => position && scrollToPosition(position, lineCount), [position]);
  useLayoutEffect(() => reportScrolling(lineCount, (line) => post({ kind: 'scrolled', line })), [lineCount]);
  const content = useMemo(() => page && images && elementsOf(page.nodes, images), [page, images]);

  if (!page) return typeof shown === 'string' ? <p class="message">{shown}</p> : null;
  return (
    <>
      <Bar page={page} />
      <main
        key={page.name}
        class="wiki-page"
        aria-label={page.name}
        onClick={follow}
        onDblClick={(event) => edit(event, lineCount)}
      >
        {content}
      </main>
    </>
  );
}

/** Links that leave the wiki are left to the editor, which asks before it opens one. */
function follow(event: MouseEvent): void {
  const anchor = (event.target as Element).closest<HTMLElement>('a[href^="#"]');
  if (!anchor) return;
  event.preventDefault();
  event.stopPropagation();
  const { link } = anchor.dataset;
  if (link) post({ kind: 'follow', link: JSON.parse(link) as PreviewLink });
  else scrollToPosition({ id: anchor.getAttribute('href')?.slice(1) ?? '' }, 0);
}

function edit(event: MouseEvent, lineCount: number): void {
  const target = event.target as Element;
  if (target.closest('a, summary, label')) return;
  const { source, line } = target.closest<HTMLElement>('[data-line], [data-source]')?.dataset ?? {};
  if (source) post({ kind: 'reveal', location: JSON.parse(source) as Location });
  else post({ kind: 'edit', line: Math.max(Number(line ?? 0), Math.floor(lineAt(event.pageY, lineCount))) });
}
