import { builtinModules } from 'node:module';
import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import vueParser from 'vue-eslint-parser';
import { importOrder } from './scripts/lint/import-order.mjs';

const SOURCE = ['src-*/**/*.{ts,vue}'];

/** Each root from the bottom up. A folder imports only from those before it. */
const LAYERS = {
  'src-shared': `errors gnss format yaml-file protocol navigation pipeline console logs receiver bench history analysis diagnostics plan lot
    charts map ipc`,
  'src-main': `version time files link simulator receiver instruments logs console timeline procedures report plan lot
    doctor jobs tabs library lab tiles desktop cli`,
  'src-renderer': `no-eval api styles composables stores components monitor history console commands connect
    receiver map frame dialogs wizards lab views App main`,
};

const NODE = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Node belongs to src-main.' };
const SERIAL = { regex: '^@?serialport(/|$)', message: 'Serial ports belong to src-main.' };
const ELECTRON = { regex: '^electron(-store)?(/|$)', message: 'Electron belongs to src-main/desktop.' };
const VUE = { regex: '^(vue|pinia|reka-ui|@vue)(/|$)', message: 'Vue belongs to src-renderer.' };
const MAIN = { regex: '^@main/|(^|/)src-main/', message: 'Share code through src-shared.' };
const RENDERER = { regex: '(^|/)src-renderer/', message: 'Share code through src-shared.' };
const TESTS = { regex: '^(\\.\\./)+(test|scripts)/', message: 'Source imports no tests or scripts.' };
const DESKTOP = { regex: '^(@main/|(\\.\\./)+)desktop/', message: 'This would load Electron.' };
const RAW_IPC = {
  regex: '^electron(/|$)',
  importNames: ['ipcMain', 'ipcRenderer'],
  message: 'Go through the typed contract in src-shared/ipc.',
};

/** The rule for imports does not see `import()`, so each ban on a whole module is repeated as syntax. */
function boundary(files, banned) {
  const patterns = [...banned, TESTS];
  const dynamic = patterns
    .filter(({ importNames }) => !importNames)
    .map(({ regex, message }) => ({
      selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
      message,
    }));
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
    },
  };
}

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results', 'electron.vite.config.*.mjs']),
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  { ignores: SOURCE, languageOptions: { globals: globals.node } },
  {
    files: SOURCE,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.vue'] } },
    plugins: { skybench: { rules: { 'import-order': importOrder } } },
    rules: {
      'skybench/import-order': ['error', LAYERS],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: {
      parser: vueParser,
      parserOptions: { parser: typescript.parser },
      globals: globals.browser,
    },
    rules: {
      // The type checker finds these, and knows the DOM's types.
      'no-undef': 'off',
      'vue/require-default-prop': 'off',
      'vue/no-v-html': 'error',
      'vue/block-lang': ['error', { script: { lang: 'ts' } }],
    },
  },
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  // Only vue-tsc can see the types of components and template refs. To these rules they would all be `any`.
  {
    files: ['src-renderer/**/*.vue', 'src-renderer/main.ts'],
    rules: Object.fromEntries(
      ['argument', 'assignment', 'call', 'member-access', 'return'].map((use) => [
        `@typescript-eslint/no-unsafe-${use}`,
        'off',
      ]),
    ),
  },
  { files: ['test/bench/window/*.js'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // Playwright reads a fixture's dependencies from this pattern, even when there are none.
  { files: ['test/**'], rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] } },
  boundary(['src-shared/**/*.ts'], [NODE, SERIAL, ELECTRON, VUE, MAIN, RENDERER]),
  boundary(['src-renderer/**/*.{ts,vue}'], [NODE, SERIAL, ELECTRON, MAIN]),
  boundary(['src-main/**/*.ts'], [ELECTRON, DESKTOP, VUE, RENDERER]),
  boundary(['src-main/desktop/**/*.ts'], [RAW_IPC, VUE, RENDERER]),
  boundary(['src-main/desktop/{ipc,preload}.ts'], [VUE, RENDERER]),
  prettier,
);
