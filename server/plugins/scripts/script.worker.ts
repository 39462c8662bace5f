/** Runs `%%CITest` scripts in QuickJS, each in a new interpreter that has nothing but the language and one question. */
import { inspect } from 'node:util';
import variant from '@jitl/quickjs-singlefile-mjs-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSWASMModule,
} from 'quickjs-emscripten-core';
import { askClient, serve } from '../../runtime/worker';
import { createObjects, type Reported } from '../api/objects';
import { LIMITS, VARIABLES, type ScriptFault, type ScriptRequest, type ScriptResult } from './protocol';

const WASM_PAGES_PER_MB = 16;
const STACK_BYTES = 256 * 1024;
const FILE = 'script';

/** JSON has no `undefined`, so an answer is wrapped in an object that can lack it. */
const RUNNER = `(host, script, data) => {
  const { parse, stringify } = JSON;
  delete globalThis.Promise;
  const objects = (${createObjects.toString()})((...question) => {
    const { value, error } = parse(host(stringify(question)));
    if (error !== undefined) throw new Error(error);
    return value;
  });
  const returned = script(objects.testContext(parse(data)));
  return stringify({ reported: objects.reported, returned: returned !== undefined });
}`;

/** The interpreter's own count of memory misses long strings, so the WebAssembly memory is the limit. */
class LimitedMemory extends WebAssembly.Memory {
  /** Whether the last wish for more was refused. The allocator asks for less after a refusal, which may still fit. */
  isExhausted = false;

  constructor() {
    super({ initial: 16 * WASM_PAGES_PER_MB, maximum: LIMITS.memoryMb * WASM_PAGES_PER_MB });
  }

  override grow(pages: number): number {
    this.isExhausted = true;
    const before = super.grow(pages);
    this.isExhausted = false;
    return before;
  }
}

interface Engine {
  readonly module: QuickJSWASMModule;
  readonly memory: LimitedMemory;
}

async function newEngine(): Promise<Engine> {
  const memory = new LimitedMemory();
  return { module: await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory: memory })), memory };
}

class Run {
  private deadline = performance.now() + LIMITS.timeMs;
  private timedOut = false;
  private readonly handles: QuickJSHandle[] = [];

  constructor(
    private readonly context: QuickJSContext,
    private readonly memory: LimitedMemory,
  ) {
    context.runtime.setMaxStackSize(STACK_BYTES);
    context.runtime.setInterruptHandler(() => (this.timedOut ||= performance.now() > this.deadline));
  }

  result({ source, test }: ScriptRequest): ScriptResult {
    const { context } = this;
    // The head stays on the script's first line, so that line numbers hold.
    const wrapped = `'use strict'; (({ ${VARIABLES.join(', ')} }) => { { ${source}\n} })`;
    const script = context.evalCode(wrapped, FILE, { type: 'global', compileOnly: !test });
    if (script.error) return this.fault(script.error);
    this.handles.push(script.value);
    if (!test) return { kind: 'finished', reported: [], returned: false };

    const runner = this.keep(context.unwrapResult(context.evalCode(RUNNER, 'api', { type: 'global' })));
    const host = this.keep(context.newFunction('host', (question) => this.ask(context.getString(question))));
    const data = this.keep(context.newString(JSON.stringify(test)));
    const outcome = context.callFunction(runner, context.undefined, host, script.value, data);
    if (outcome.error) return this.fault(outcome.error);
    const text = context.getString(this.keep(outcome.value));
    return { kind: 'finished', ...(JSON.parse(text) as { reported: Reported[]; returned: boolean }) };
  }

  dispose(): void {
    for (const handle of this.handles) handle.dispose();
    this.context.dispose();
  }

  private keep(handle: QuickJSHandle): QuickJSHandle {
    this.handles.push(handle);
    return handle;
  }

  /** The wait for the wiki is not the script's time. */
  private ask(question: string): QuickJSHandle {
    const asked = performance.now();
    const answer = askClient(question);
    this.deadline += performance.now() - asked;
    return this.context.newString(answer);
  }

  private fault(handle: QuickJSHandle): ScriptFault {
    const thrown: unknown = this.context.dump(handle);
    if (handle.alive) this.keep(handle);
    const { name, message, stack } = Object(thrown) as Partial<Record<'name' | 'message' | 'stack', unknown>>;
    const position = new RegExp(`${FILE}:(\\d+)(?::(\\d+))?`).exec(String(stack));
    // The interpreter says 1:1 where it has lost track, as in a bare loop.
    const line = position && position[0] !== `${FILE}:1:1` ? Number(position[1]) : undefined;
    if (this.timedOut) return { kind: 'time', line };
    // With no memory left for an error object, null is thrown.
    const isFull = thrown === null ? this.memory.isExhausted : name === 'InternalError' && message === 'out of memory';
    if (isFull) return { kind: 'memory', line };
    const text = typeof message === 'string' ? `${String(name)}: ${message}` : `The script threw ${shown(thrown)}.`;
    return { kind: 'exception', message: text, line };
  }
}

function shown(value: unknown): string {
  return typeof value === 'object' || typeof value === 'string' ? JSON.stringify(value) : inspect(value);
}

let engine: Engine | undefined;

serve(async (request: ScriptRequest): Promise<ScriptResult> => {
  const current = engine ?? (await newEngine());
  // An engine that met a limit may be in any state, and its memory never shrinks, so it is kept only after a clean end.
  engine = undefined;
  const run = new Run(current.module.newContext(), current.memory);
  const result = run.result(request);
  if (result.kind === 'time' || result.kind === 'memory' || current.memory.isExhausted) return result;
  run.dispose();
  engine = current;
  return result;
});
