/** What a client may read in the `data` of a completion item. */
export interface CompletionHint {
  /** There is more to choose where the item leaves the cursor. */
  readonly continues?: boolean;
}
