// Other people's code inside the packages that we bundle: compiled into a WASM file, or bundled by the package itself.
// The bundler cannot see it, so it is listed here. Each list is for one version, and the build stops at another.

/** @typedef {{ licence: string, holder: string, parts: string }} Embedded `licence` is an SPDX id. */

/** Where a crate offers a choice of licences, the first that fits here is taken. @param {Record<string, string>} lists */
const crates = (lists) =>
  Object.entries(lists).map(([licence, parts]) => ({ licence, holder: 'the authors of these Rust crates', parts }));

const rust = { licence: 'Apache-2.0', holder: 'The Rust Project Developers', parts: "Rust's standard library" };
const emscripten = [
  { licence: 'MIT', holder: 'the Emscripten authors', parts: "Emscripten's runtime" },
  { licence: 'MIT', holder: 'Rich Felker and others', parts: 'musl libc' },
];

/** @type {Record<string, { version: string, holds: Embedded[] }>} */
export const embedded = {
  '@jitl/quickjs-singlefile-mjs-release-sync': {
    version: '0.32.0',
    holds: [{ licence: 'MIT', holder: 'Fabrice Bellard and Charlie Gordon', parts: 'QuickJS' }, ...emscripten],
  },
  '@resvg/resvg-wasm': {
    version: '2.6.2',
    holds: [
      {
        licence: 'MPL-2.0',
        holder: 'Yevhenii Reizner, yisibl and others',
        parts: `resvg and resvg-js, unchanged. Their source is at
          https://github.com/linebender/resvg and https://github.com/thx/resvg-js`,
      },
      { licence: 'BSD-3-Clause', holder: 'Google Inc. and Yevhenii Reizner', parts: 'tiny-skia tiny-skia-path' },
      { licence: 'BSD-3-Clause', holder: 'Dropbox, Inc.', parts: 'alloc-no-stdlib brotli-decompressor' },
      ...crates({
        'Apache-2.0': `arrayvec base64 bytemuck data-url deflate flate2 gif hashbrown jpeg-decoder kurbo miniz_oxide
          pathfinder_content png roxmltree serde_json simplecss smallvec svgtypes tinyvec ttf-parser unicode-bidi
          unicode-general-category wasm-bindgen weezl woff2-rs xmlparser`,
        MIT: 'bitvec bytes fontdb imagesize rctree rustybuzz xmlwriter',
        Zlib: 'adler32 slotmap',
      }),
      rust,
    ],
  },
  '@traqula/chevrotain': {
    version: '1.1.0',
    holds: [
      { licence: 'Apache-2.0', holder: 'the authors of Chevrotain', parts: 'chevrotain @chevrotain' },
      { licence: 'MIT', holder: 'OpenJS Foundation and other contributors', parts: 'lodash-es' },
    ],
  },
  '@viz-js/viz': {
    version: '3.31.0',
    holds: [
      {
        licence: 'EPL-2.0',
        holder: 'AT&T Intellectual Property and others',
        parts: 'Graphviz 16.1.0, unchanged. Its source is at https://graphviz.org/download/source/',
      },
      { licence: 'MIT', holder: 'Thai Open Source Software Center Ltd, Clark Cooper and others', parts: 'Expat' },
      ...emscripten,
    ],
  },
  docx: {
    version: '9.16.2',
    holds: [
      { licence: 'MIT', holder: 'Arjun Barrett', parts: 'fflate' },
      { licence: 'MIT', holder: 'Andrey Sitnik', parts: 'nanoid' },
      { licence: 'MIT', holder: 'Joyent, Inc. and James Halliday', parts: 'stream-browserify' },
    ],
  },
  jiti: {
    version: '2.7.0',
    holds: [
      { licence: 'MIT', holder: 'Sebastian McKenzie and other contributors', parts: 'Babel (@babel)' },
      {
        licence: 'MIT',
        holder: 'the authors of these packages',
        parts: `@jridgewell acorn babel-plugin-parameter-decorator convert-source-map debug gensync get-tsconfig
          has-flag jsesc json5 mlly ms pathe resolve-pkg-maps supports-color`,
      },
      { licence: 'ISC', holder: 'Isaac Z. Schlueter and contributors', parts: 'semver' },
    ],
  },
  oxigraph: {
    version: '0.5.11',
    holds: [
      ...crates({
        'Apache-2.0': `console_error_panic_hook crossbeam-epoch dlmalloc geo geo-types geojson hashbrown itoa js-sys
          json-event-parser once_cell parking_lot_core rand rayon rayon-core regex regex-automata regex-syntax robust
          rstar serde serde_core serde_json tinyvec wasm-bindgen wkt`,
        MIT: `aho-corasick dashmap geographiclib-rs i_key_sort i_overlay i_shape i_tree memchr oxilangtag oxiri
          peg-runtime quick-xml tokio`,
      }),
      rust,
    ],
  },
  'vscode-uri': {
    version: '3.2.0',
    holds: [{ licence: 'MIT', holder: 'Joyent, Inc. and James Halliday', parts: 'path-browserify' }],
  },
};
