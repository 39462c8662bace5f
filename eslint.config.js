import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each folder may import from the rows above its own, and from nothing beside or below it. */
const layers = [
  ['runtime'],
  ['markup'],
  ['wiki'],
  ['ontology', 'knowledge'],
  ['render'],
  ['ci'],
  ['plugins'],
  ['symbols'],
  ['fixes'],
  ['assist'],
  ['host'],
  ['lsp'],
  ['cli'],
];

const inputOutput = {
  regex: '^node:(fs|child_process|net|http|https|dgram)(/|$)',
  message: 'The core does no IO: read through the wiki, or move this to server/host.',
};
const mayDoInputOutput = ['runtime', 'host', 'lsp', 'cli'];

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const folders = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message });

const layerRules = layers.flatMap((row, depth) =>
  row.map((layer) => {
    const forbidden = [...layers.slice(depth).flat(), 'client'].filter((name) => name !== layer);
    return forbid(
      [`server/${layer}/**`],
      [
        folders(forbidden, `Imports point one way: ${layers.map((names) => names.join(', ')).join(' <- ')}.`),
        ...(mayDoInputOutput.includes(layer) ? [] : [inputOutput]),
      ],
    );
  }),
);

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{api,client,protocol,server}/**/*.{ts,tsx}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ['test/**/*.{ts,tsx}', '*.ts'], extends: [ts.configs.recommended] },
  ...layerRules,
  forbid(['client/**'], [folders(['server'], 'The client shares only protocol/ with the server.')]),
  forbid(['protocol/**'], [folders(['server', 'client'], 'protocol/ depends on neither side.')]),
);
