import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const require = createRequire(new URL('../packages/cli/package.json', import.meta.url));

/** Bundles a script as the product is bundled, and gives the file. Under tsx the pipeline takes far longer. */
export function bundled(script: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'mlat-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const outfile = join(folder, 'bench.mjs');
  const sqlite = createRequire(import.meta.url).resolve('better-sqlite3');
  (require('esbuild') as { buildSync(options: object): void }).buildSync({
    entryPoints: [script],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    minifySyntax: true,
    alias: { 'better-sqlite3': sqlite },
    external: [sqlite],
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    logLevel: 'warning',
  });
  return outfile;
}
