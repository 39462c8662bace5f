import { imageSizeFromFile } from 'image-size/fromFile';
import * as vscode from 'vscode';
import type { Context } from '../context';

/** Fits between a title and a link in VS Code's smallest hover. */
const FRAME = { width: 420, height: 175 };
/** Only the server's own: it escapes every bracket of a wiki's text. */
const LAST_IMAGE = /\n!\[\]\((file:[^()]*)\)$/;

/** VS Code shows an image at full size, of which a hover holds one corner, unless its address names a size. */
export function hoverImages({ server: { middleware } }: Context): void {
  middleware.provideHover = async (document, position, token, next) => {
    const hover = await next(document, position, token);
    for (const content of hover?.contents ?? []) await fitImageIn(content);
    return hover;
  };
  middleware.resolveCompletionItem = async (item, token, next) => {
    const resolved = await next(item, token);
    await fitImageIn(resolved?.documentation);
    return resolved;
  };
}

async function fitImageIn(content: unknown): Promise<void> {
  if (!(content instanceof vscode.MarkdownString)) return;
  const address = LAST_IMAGE.exec(content.value)?.[1];
  if (address === undefined) return;
  // What cannot be measured is left to the editor.
  const size = await imageSizeFromFile(vscode.Uri.parse(address).fsPath).catch(() => undefined);
  if (!size) return;
  const isTurned = (size.orientation ?? 1) > 4;
  const [width, height] = isTurned ? [size.height, size.width] : [size.width, size.height];
  const scale = Math.min(1, FRAME.width / width, FRAME.height / height);
  content.value = `${content.value.slice(0, -1)}|width=${Math.ceil(width * scale)},height=${Math.ceil(height * scale)})`;
}
