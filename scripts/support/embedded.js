// Other people's code inside the packages that we bundle: compiled into a WASM file, or bundled by the package itself.
// The bundler cannot see it, so it is listed here. Each list is for one version, and the build stops at another.

/** @typedef {{ licence: string, holder: string, parts: string }} Embedded `licence` is an SPDX id. */

/** @param {string} licence @param {Record<string, string>} partsByHolder */
const under = (licence, partsByHolder) =>
  Object.entries(partsByHolder).map(([holder, parts]) => ({ licence, holder, parts }));

/** Crates under Apache-2.0, most by choice: unlike MIT, it asks for no line that names the holder. @param {string} parts */
const apacheCrates = (parts) => ({ licence: 'Apache-2.0', holder: 'the authors of these Rust crates', parts });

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
      ...under('BSD-3-Clause', {
        'Google Inc. and Yevhenii Reizner': 'tiny-skia tiny-skia-path',
        'Dropbox, Inc.': 'alloc-no-stdlib',
        'Dropbox, Inc., Daniel Reiter Horn and the Brotli Authors': 'brotli-decompressor',
      }),
      apacheCrates(`arrayvec base64 bytemuck data-url deflate flate2 gif hashbrown jpeg-decoder kurbo miniz_oxide
        pathfinder_content png roxmltree serde_json simplecss smallvec svgtypes tinyvec ttf-parser unicode-bidi
        unicode-general-category wasm-bindgen weezl woff2-rs xmlparser`),
      ...under('MIT', {
        'its authors': 'bitvec',
        'Carl Lerche': 'bytes',
        'Yevhenii Reizner': 'fontdb xmlwriter',
        Maiddog: 'imagesize',
        'Simon Sapin and Evgeniy Reizner': 'rctree',
        'the HarfBuzz developers and Yevhenii Reizner': 'rustybuzz',
      }),
      ...under('Zlib', { 'Remi Rampin, Jean-loup Gailly and Mark Adler': 'adler32', 'Orson Peters': 'slotmap' }),
      rust,
    ],
  },
  '@traqula/chevrotain': {
    version: '1.1.0',
    holds: [
      { licence: 'Apache-2.0', holder: 'the authors of Chevrotain', parts: 'chevrotain @chevrotain' },
      { licence: 'MIT', holder: 'OpenJS Foundation, Jeremy Ashkenas and other contributors', parts: 'lodash-es' },
    ],
  },
  '@viz-js/viz': {
    version: '3.31.0',
    holds: [
      // The package does not say which: Graphviz 14.1.2 still names the first.
      ...['EPL-1.0', 'EPL-2.0'].map((licence) => ({
        licence,
        holder: 'AT&T Intellectual Property and others',
        parts: `Graphviz 16.1.0, unchanged. Its source, whose COPYING says which version of the licence applies, is at
          https://graphviz.org/download/source/`,
      })),
      {
        licence: 'MIT',
        holder: 'Thai Open Source Software Center Ltd, Clark Cooper and the Expat maintainers',
        parts: 'Expat',
      },
      ...emscripten,
    ],
  },
  docx: {
    version: '9.16.2',
    holds: [
      { licence: 'MIT', holder: 'Arjun Barrett', parts: 'fflate' },
      { licence: 'MIT', holder: 'Andrey Sitnik', parts: 'nanoid' },
      {
        licence: 'MIT',
        holder: 'Joyent, Inc., other Node contributors and James Halliday',
        parts: 'stream-browserify',
      },
    ],
  },
  jiti: {
    version: '2.7.0',
    holds: [
      ...under('MIT', {
        'Sebastian McKenzie, Facebook, Inc. and other contributors': 'Babel (@babel)',
        'Justin Ridgewell': '@jridgewell',
        'various contributors': 'acorn',
        Warner: 'babel-plugin-parameter-decorator',
        'Thorsten Lorenz': 'convert-source-map',
        'TJ Holowaychuk and others': 'debug',
        'Sindre Sorhus': 'escape-string-regexp has-flag supports-color yoctocolors',
        'Logan Smyth': 'gensync',
        'Hiroki Osame': 'get-tsconfig resolve-pkg-maps',
        'Mathias Bynens': 'jsesc',
        'Aseem Kishore and others': 'json5',
        'Pooya Parsa': 'mlly std-env',
        'Zeit, Inc.': 'ms',
        'Pooya Parsa, Daniel Roe, Joyent, Inc. and others': 'pathe',
      }),
      { licence: 'ISC', holder: 'Isaac Z. Schlueter and contributors', parts: 'semver' },
    ],
  },
  oxigraph: {
    version: '0.5.11',
    holds: [
      apacheCrates(`console_error_panic_hook crossbeam-epoch dlmalloc geo geo-types geojson hashbrown itoa js-sys
        json-event-parser once_cell oxiri parking_lot_core rand rayon rayon-core regex regex-automata regex-syntax
        robust rstar serde serde_core serde_json tinyvec wasm-bindgen wkt`),
      ...under('MIT', {
        'Andrew Gallant': 'aho-corasick memchr',
        Acrimon: 'dashmap',
        'its authors': 'geographiclib-rs',
        'iShape-Rust': 'i_key_sort i_overlay i_shape i_tree',
        'Pyfisch and Tpt': 'oxilangtag',
        'Kevin Mehall': 'peg-runtime',
        'Johann Tuffe': 'quick-xml',
        'Tokio Contributors': 'tokio',
      }),
      rust,
    ],
  },
  'vscode-uri': {
    version: '3.2.0',
    holds: [
      { licence: 'MIT', holder: 'Joyent, Inc., other Node contributors and James Halliday', parts: 'path-browserify' },
    ],
  },
};
