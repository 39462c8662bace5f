import type { Uri } from 'vscode';

type Address = Pick<Uri, 'scheme' | 'authority' | 'path'>;

/** Whether the file is the folder or lies in it, in any spelling that this system takes for the same. */
export function isWithin(folder: Address, file: Address): boolean {
  return comparable(file).startsWith(comparable(folder));
}

function comparable({ scheme, authority, path }: Address): string {
  const address = `${scheme}://${authority}${path.replace(/\/?$/, '/')}`;
  if (process.platform === 'win32') return address.toLowerCase();
  return process.platform === 'darwin' ? address.normalize().toLowerCase() : address;
}
