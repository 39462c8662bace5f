/** Adds the `ignore` line that leaves a finding out. */
import type { TestAddress } from '../ci/baseline';
import { dashboardsOf } from '../ci/dashboards/dashboards';
import { declarationOf, isFormOf2010 } from '../ci/dashboards/declaration';
import { argumentsOf } from '../ci/dashboards/planned-test';
import { quoted } from '../runtime/words';
import { blockOf } from '../wiki/blocks';
import { sameData, type Wiki } from '../wiki/memo/query';
import { at, editInBlock, type Fix } from './fix';

/** None for the built-in dashboard, which stands on no page, or where a block has no room for further lines. */
export function ignoreFinding(wiki: Wiki, address: TestAddress, line: string): Fix[] {
  const dashboard = dashboardsOf(wiki).find(({ name }) => name === address.dashboard);
  const place = dashboard?.tests.find(
    (test) => test.name === address.name && sameData(argumentsOf(test), address.arguments),
  )?.declaredAt;
  if (place?.block === undefined) return [];
  const block = blockOf(wiki, place.block);
  const value = block.annotations.find(({ start, end }) => start <= place.start && place.start < end)?.value;
  if (!value || block.form !== 'multi-line' || isFormOf2010(block)) return [];
  const indent = /\n([^\S\n]*)ignore\b/i.exec(block.text)?.[1] ?? '';
  // The line goes where the test is written, and so holds for all dashboards with that template.
  const home =
    place.block === dashboard?.declaredAt?.block
      ? quoted(address.dashboard)
      : `the template ${quoted(declarationOf(wiki, place.block).name.text)}`;
  return [
    {
      title: `Ignore in ${address.name} of ${home}: ${line}`,
      edits: [editInBlock(wiki, place.block, at(value.end), `\n${indent}ignore: ${line}`)],
    },
  ];
}
