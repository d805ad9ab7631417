/** From the top down. A package imports only those after it. docs/development.md gives each one's job. */
const LAYERS = [
  'cli',
  'lab',
  'server',
  'display',
  'feeds',
  'store',
  'alerts',
  'tracker',
  'ingest',
  'clocks',
  'model',
  'solver',
  'site',
];
/** Stricter than their place in the list: these may import only what is named. */
const ONLY = {
  store: ['model', 'site'],
  solver: [],
};
const TESTS = '\\.(test|fixture)\\.ts$';

const packagesNamed = (names) => `^packages/(${names.join('|')})/`;

module.exports = {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    ...LAYERS.slice(1).map((name, above) => ({
      name: `${name}-imports-downwards`,
      severity: 'error',
      from: { path: packagesNamed([name]) },
      to: { path: packagesNamed(LAYERS.slice(0, above + 1)) },
    })),
    ...Object.entries(ONLY).map(([name, allowed]) => ({
      name: `${name}-imports-only-what-is-named`,
      severity: 'error',
      from: { path: packagesNamed([name]), pathNot: TESTS },
      to: { path: '^packages/', pathNot: packagesNamed([name, ...allowed]) },
    })),
    {
      name: 'every-package-has-a-layer',
      severity: 'error',
      from: { path: '^packages/', pathNot: packagesNamed(LAYERS) },
      to: {},
    },
    {
      name: 'only-through-index',
      severity: 'error',
      from: { path: '^packages/([^/]+)/' },
      to: { path: '^packages/', pathNot: ['^packages/$1/', '^packages/[^/]+/src/index\\.ts$'] },
    },
    {
      name: 'only-store-opens-sqlite',
      severity: 'error',
      from: { path: '^packages/', pathNot: [packagesNamed(['store']), TESTS] },
      to: { path: 'better-sqlite3' },
    },
    {
      name: 'source-never-imports-tests',
      severity: 'error',
      from: { path: '^packages/', pathNot: TESTS },
      to: { path: [TESTS, '^test-support/'] },
    },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
