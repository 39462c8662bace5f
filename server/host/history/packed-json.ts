import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type * as z from 'zod/mini';

/** A small file must not unpack into all of the memory. */
const maxUnpackedBytes = 256 * 2 ** 20;

/** Gzip, whose checksum is what tells a damaged file from a whole one. */
export function packJson(value: unknown): Promise<Buffer> {
  return promisify(gzip)(JSON.stringify(value));
}

/** Undefined if the bytes are damaged. */
export async function unpackJson<T>(bytes: Uint8Array, shape: z.ZodMiniType<T>): Promise<T | undefined> {
  const json = await promisify(gunzip)(bytes, { maxOutputLength: maxUnpackedBytes }).catch(() => undefined);
  return parseJson(json?.toString(), shape);
}

export function parseJson<T>(json: string | undefined, shape: z.ZodMiniType<T>): T | undefined {
  try {
    return json === undefined ? undefined : shape.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}
