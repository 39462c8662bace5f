/** Node has this global, but its types leave it to the browser's. */
declare namespace WebAssembly {
  const Memory: new (limits: { initial: number; maximum: number }) => Memory;
}
