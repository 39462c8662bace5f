// The package's main entry loads its grammar data at run time, which a bundle cannot. These parts need none.
declare module 'css-tree/parser' {
  export { parse as default } from 'css-tree';
}
declare module 'css-tree/generator' {
  export { generate as default } from 'css-tree';
}
