import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { QueryTable, TableContent, TableView, ToQueryTable } from '../../../protocol/queries';
import { EmptyState, Icon, Notice } from '../shared/controls';
import { remember, useMessages } from '../shared/host';
import { Grid } from './grid';
import { Pager } from './pager';
import { post } from './post';

interface Shown {
  readonly run: number;
  readonly table: QueryTable;
  readonly view: TableView;
  /** The last result stays in sight while the query is broken, as it is in the middle of most edits. */
  readonly result?: Exclude<TableContent, { kind: 'problem' }>;
}

export function App(): VNode {
  const [shown, setShown] = useState<Shown>();
  const [isRunning, setRunning] = useState(true);
  useMessages<ToQueryTable>({
    running: () => setRunning(true),
    table: ({ table, address, view, run }) => {
      remember('address', address);
      setRunning(false);
      setShown((before) => {
        const same = before?.run === run ? before : undefined;
        const { content } = table;
        const last = same?.table.ontology === table.ontology ? same?.result : undefined;
        return { run, table, view: same?.view ?? view, result: content.kind === 'problem' ? last : content };
      });
    },
  });
  if (!shown)
    return <EmptyState icon="table" title="Running the query" text="The first run also loads the ontology." />;

  const { table, view, result } = shown;
  const { content, query } = table;
  const change = (changes: Partial<TableView>) => {
    const next = { ...view, page: 0, ...changes };
    setShown({ ...shown, view: next });
    post({ kind: 'view', view: next });
  };
  return (
    <div class="query-table" aria-busy={isRunning}>
      <header>
        <h1 class="one-line">
          <button
            type="button"
            class="link"
            title="Go to the query"
            onClick={() => query && post({ kind: 'reveal', location: query })}
          >
            {table.title}
          </button>
        </h1>
        {table.ontologies.length > 1 ? (
          <select
            aria-label="Ontology"
            value={table.ontology}
            onChange={(event) => change({ ontology: event.currentTarget.value })}
          >
            {table.ontologies.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        ) : (
          table.ontology !== undefined && <span class="muted one-line">on {table.ontology}</span>
        )}
        <span class="grow busy">{isRunning && <Icon name="loading" tone="spinning" label="Running" />}</span>
        {result?.kind === 'rows' && (
          <input
            type="text"
            aria-label="Filter rows"
            placeholder="Filter rows"
            value={view.filter ?? ''}
            onInput={(event) => change({ filter: event.currentTarget.value })}
          />
        )}
      </header>
      {table.store !== undefined && content.kind !== 'problem' && (
        <Notice icon="database">{table.store} answered, not the pages.</Notice>
      )}
      {content.kind === 'problem' && <Problem problem={content} hasResult={result !== undefined} />}
      <main class={content.kind === 'problem' ? 'outdated' : ''} key={result?.kind === 'rows' ? result.page : 0}>
        {result?.kind === 'boolean' && (
          <EmptyState
            icon={result.value ? 'pass' : 'circle-slash'}
            title={String(result.value)}
            text={result.value ? 'The pattern has a match.' : 'The pattern has no match.'}
          />
        )}
        {result?.kind === 'rows' && <Grid page={result} sort={view.sort} onSort={(sort) => change({ sort })} />}
      </main>
      {result?.kind === 'rows' && <Pager page={result} onTurn={(page) => change({ page })} />}
    </div>
  );
}

function Problem({ problem, hasResult }: { problem: TableContent & { kind: 'problem' }; hasResult: boolean }): VNode {
  const { message, location } = problem;
  return (
    <div role="status">
      <Notice icon="error" tone="error">
        {message}{' '}
        {location && (
          <button type="button" class="link" onClick={() => post({ kind: 'reveal', location })}>
            Line {location.range.start.line + 1}
          </button>
        )}
        {hasResult && <p class="muted">Below is the last result.</p>}
      </Notice>
    </div>
  );
}
