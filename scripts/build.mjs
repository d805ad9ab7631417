// Bundles the command, the solver library and the browser pages. Usage: node scripts/build.mjs [OUT_DIR]
// The folder is emptied first, so its name must be dist.
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildDisplay } from '../packages/display/build.mjs';
import { buildSolver } from '../packages/solver/build.mjs';
import { writeNotices } from './notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const esbuild = createRequire(join(root, 'packages/cli/package.json'))('esbuild');
const outDir = resolve(process.argv[2] ?? join(root, 'dist'));
if (basename(outDir) !== 'dist') throw new Error(`${outDir} is not named dist`);

// Bundled CommonJS libraries still call require() for Node's own modules.
const BANNER = `#!/usr/bin/env node
import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);`;

const FOR_NODE = {
  outdir: outDir,
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  // Folds named constants into the hot loops; bundled, they would be variables. Names and lines stay readable.
  minifySyntax: true,
  // Node's own build of RxJS is CommonJS, of which nothing can be left out.
  alias: { rxjs: join(root, 'node_modules/rxjs/dist/esm/index.js') },
  external: ['better-sqlite3'],
  banner: { js: BANNER },
  metafile: true,
  logLevel: 'warning',
};

rmSync(outDir, { recursive: true, force: true });
const results = await Promise.all([
  esbuild.build({
    ...FOR_NODE,
    entryPoints: {
      cli: join(root, 'packages/cli/src/main.ts'),
      'feed-worker': join(root, 'packages/ingest/src/feed/feed-worker.ts'),
    },
    // What only one command needs, such as the geoid, is loaded only by it.
    splitting: true,
  }),
  // Bundled alone it loads nothing of MQTT, the web server or site files. Inside a function V8 knows which of its names
  // never change, and the code runs 6% faster than at the top of a module.
  esbuild.build({
    ...FOR_NODE,
    format: 'iife',
    define: { 'import.meta.url': '__moduleUrl' },
    banner: { js: `${BANNER}\nconst __moduleUrl = import.meta.url;` },
    entryPoints: [join(root, 'packages/server/src/thread/tracking-worker.ts')],
  }),
  buildSolver(esbuild, outDir),
  buildDisplay(esbuild, outDir),
]);
writeNotices(
  results.map(({ metafile }) => metafile),
  join(outDir, 'third-party-licences.txt'),
);
chmodSync(join(outDir, 'cli.js'), 0o755);
