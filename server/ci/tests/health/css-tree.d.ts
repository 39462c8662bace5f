// Unlike the package's main entry, this part can be bundled.
declare module 'css-tree/tokenizer' {
  export { tokenize, tokenTypes } from 'css-tree';
}
