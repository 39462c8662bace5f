/** Advice at the end of a message, which changes with other pages while the fault stays the same. */
const ADVICE = /(?<=\.) (?:Did you mean |It has "|It forms an island with |Path: |Declare it in %%Namespace\.).*$/;

/** What a message says of the fault itself. */
export function gistOf(message: string): string {
  return message.replace(ADVICE, '');
}
