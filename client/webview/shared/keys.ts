/** Where an arrow, Home or End key leads in a list; undefined for any other key. */
export function indexAfterKey(event: KeyboardEvent, index: number, length: number): number | undefined {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const targets: Partial<Record<string, number>> = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: length };
  const target = targets[event.key];
  if (target === undefined) return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(length - 1, target));
}

/** A key handler for a container, which lets those keys move the focus among its rows. */
export function moveAmongRows(event: KeyboardEvent): void {
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('button.row')];
  const index = rows.indexOf(event.target as HTMLElement);
  if (index >= 0) rows[indexAfterKey(event, index, rows.length) ?? index]?.focus();
}
