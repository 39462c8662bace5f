/**
 * Starts the program from the code that V8 compiled in an earlier run, which halves the time of a short command.
 * Node has no such cache of its own before version 22.
 */
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

const program = join(__dirname, 'knowci.cjs');
const command = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0];
// The build writes plain ASCII, which needs no decoding, and ends it with a hash: V8 itself compares only the length.
const source = readFileSync(program, 'latin1');
const cache = `${program}.${[source.slice(-16), process.versions.v8, process.arch, command].join('-')}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

function writeCache(): void {
  const draft = `${program}.${process.pid}.cache`;
  try {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, cache);
  } catch {
    // A read-only installation just starts more slowly.
  }
}

/** The build's `lib-` files, and those of Node's modules that take long to load. */
const LOADED_ON_USE = /^\.\/lib-|^node:(?:child_process|crypto|fs\/promises|worker_threads|zlib)$/;

function requireOnUse(id: string): unknown {
  if (!LOADED_ON_USE.test(id)) return module.require(id);
  let loaded: object | undefined;
  // As a prototype, the stand-in outlasts the copy that the bundle makes of a module.
  return Object.create(
    new Proxy({}, { get: (_, name): unknown => Reflect.get((loaded ??= module.require(id) as object), name) }),
  );
}

const script = new Script(source, { filename: program, cachedData: readCache() });
// Status 2 is a wrong call, which has run too little to be worth keeping.
if (command && script.cachedDataRejected !== false) process.on('exit', (status) => status < 2 && writeCache());
(script.runInThisContext() as (require: typeof requireOnUse, url: string) => void)(
  requireOnUse,
  pathToFileURL(program).href,
);
