import type { VNode } from 'preact';
import { PAGE_SIZE, type TablePage } from '../../../protocol/queries';
import { Icon } from '../shared/controls';

const number = (value: number): string => value.toLocaleString('en');

export function Pager({
  page: { page, rows, total, passingFilter },
  onTurn,
}: {
  page: TablePage;
  onTurn: (page: number) => void;
}): VNode {
  const last = Math.ceil(passingFilter / PAGE_SIZE) - 1;
  const first = page * PAGE_SIZE;
  const turner = (icon: string, label: string, target: number) => {
    const isIdle = target === page || target < 0 || target > last;
    // Not `disabled`, which would drop the keyboard's focus on the last page.
    return (
      <button type="button" aria-disabled={isIdle} onClick={() => isIdle || onTurn(target)}>
        <Icon name={icon} label={label} />
      </button>
    );
  };
  return (
    <footer>
      <span class="grow muted" role="status">
        {last > 0 && `${number(first + 1)}–${number(first + rows.length)} of `}
        {number(passingFilter)} {passingFilter === 1 ? 'row' : 'rows'}
        {passingFilter < total && `, filtered from ${number(total)}`}
      </span>
      {last > 0 && (
        <nav aria-label="Pages">
          {turner('arrow-left', 'First page', 0)}
          {turner('chevron-left', 'Previous page', page - 1)}
          <span>
            {number(page + 1)} / {number(last + 1)}
          </span>
          {turner('chevron-right', 'Next page', page + 1)}
          {turner('arrow-right', 'Last page', last)}
        </nav>
      )}
    </footer>
  );
}
