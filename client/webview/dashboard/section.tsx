import type { ComponentChildren, VNode } from 'preact';
import { Icon } from '../shared/controls';
import { useRememberedScroll } from '../shared/hooks';
import { useRemembered } from '../shared/host';
import { moveAmongRows } from '../shared/keys';

interface SectionProps {
  title: string;
  summary?: string;
  /** A column scrolls by itself; in the narrow layout a section folds instead. */
  column: boolean;
  children: ComponentChildren;
}

export function Section({ title, summary, column, children }: SectionProps): VNode {
  const [folded, setFolded] = useRemembered(`folded:${title}`, false);
  const scroll = useRememberedScroll(title, Boolean(children));
  const caption = (
    <>
      <span class="caption">{title}</span>
      <span class="summary muted small grow one-line">{summary}</span>
    </>
  );
  return (
    <section aria-label={title}>
      <h2>
        {column ? (
          <span class="row">{caption}</span>
        ) : (
          <button type="button" class="row" aria-expanded={!folded} onClick={() => setFolded(!folded)}>
            <Icon name={folded ? 'chevron-right' : 'chevron-down'} />
            {caption}
          </button>
        )}
      </h2>
      {(column || !folded) && (
        <div class="section-body" onKeyDown={moveAmongRows} {...scroll}>
          {children}
        </div>
      )}
    </section>
  );
}
