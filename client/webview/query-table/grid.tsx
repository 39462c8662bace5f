import type { VNode } from 'preact';
import type { TableCell, TablePage, TableView } from '../../../protocol/queries';
import { EmptyState, Icon, Tag } from '../shared/controls';
import { post } from './post';

type Sort = TableView['sort'];

export function Grid({ page, sort, onSort }: { page: TablePage; sort: Sort; onSort: (sort: Sort) => void }): VNode {
  const { variables, rows, total } = page;
  const alignment = variables.map((_, column) => {
    const cells = rows.flatMap((row) => row[column] ?? []);
    return cells.length > 0 && cells.every(({ kind }) => kind === 'number') ? 'numeric' : '';
  });
  return (
    <>
      <table>
        <thead>
          <tr>
            {variables.map((variable, column) => {
              const order = sort?.variable !== variable ? undefined : sort.descending ? 'descending' : 'ascending';
              const next = order === 'descending' ? undefined : { variable, descending: order === 'ascending' };
              return (
                <th key={variable} scope="col" class={alignment[column]} aria-sort={order}>
                  <button
                    type="button"
                    title={next ? `Sort by ${variable}` : "Back to the query's order"}
                    onClick={() => onSort(next)}
                  >
                    {variable}
                    <Icon name={order === 'descending' ? 'arrow-down' : 'arrow-up'} />
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {row.map((cell, column) => (
                <td key={column} class={alignment[column]} title={cell?.hint}>
                  {cell && <Value cell={cell} />}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && (
        <EmptyState
          icon="search"
          title="No rows"
          text={
            total > 0
              ? 'No row has all the words of the filter.'
              : 'Nothing matches. Inferred triples need a @ruleset on the ontology.'
          }
        />
      )}
    </>
  );
}

function Value({ cell: { text, tag, definition } }: { cell: TableCell }): VNode {
  return definition ? (
    <button type="button" class="link" onClick={() => post({ kind: 'reveal', location: definition })}>
      {text}
    </button>
  ) : (
    <>
      <span class="prose">{text}</span> {tag !== undefined && <Tag>{tag}</Tag>}
    </>
  );
}
