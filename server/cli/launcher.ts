/**
 * Starts the program from the code that V8 compiled in an earlier run, which halves the time of a short command.
 * Node has no such cache of its own before version 22.
 */
import type * as Fs from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

const require = createRequire(import.meta.url);
const fs = require('node:fs') as typeof Fs;

const program = require.resolve('./knowci.cjs');
const command = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0];
// The build writes plain ASCII, which needs no decoding, and ends it with a hash: V8 itself compares only the length.
const source = fs.readFileSync(program, 'latin1');
const cache = `${program}.${[source.slice(-16), process.versions.v8, process.arch, command].join('-')}.cache`;

function readCache(): Buffer | undefined {
  try {
    return fs.readFileSync(cache);
  } catch {
    return undefined;
  }
}

function writeCache(): void {
  const draft = `${program}.${process.pid}.cache`;
  try {
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, cache);
  } catch {
    // A read-only installation just starts more slowly.
  }
}

/** The build's `lib-` files, and those of Node's modules that take long to load. */
const LOADED_ON_USE = /^\.\/lib-|^node:(?:child_process|crypto|worker_threads|zlib)$/;

function requireOnUse(id: string): unknown {
  if (!LOADED_ON_USE.test(id)) return require(id);
  let loaded: object | undefined;
  // As a prototype, the stand-in outlasts the copy that the bundle makes of a module.
  return Object.create(
    new Proxy({}, { get: (_, name): unknown => Reflect.get((loaded ??= require(id) as object), name) }),
  );
}

const script = new Script(source, { filename: program, cachedData: readCache() });
// Status 2 is a wrong call, which has run too little to be worth keeping.
if (command && script.cachedDataRejected !== false) process.on('exit', (status) => status < 2 && writeCache());
(script.runInThisContext() as (require: typeof requireOnUse, url: string) => void)(requireOnUse, import.meta.url);
