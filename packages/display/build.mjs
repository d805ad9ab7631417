import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const TITLES = {
  map: 'Surface display',
  engineer: "Engineer's page",
  movements: 'Movements',
  driver: "Driver's view",
  login: 'Log in',
};

const html = (page) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${TITLES[page]}</title>
<link rel="icon" href="assets/icon.svg">
<link rel="stylesheet" href="assets/style.css">
<script type="module" src="assets/${page}.js"></script>
</head>
<body></body>
</html>
`;

/** The site package also reads files, with libraries that need Node. The pages get only its geometry. */
const siteGeometryOnly = {
  name: 'site-geometry-only',
  setup(build) {
    const modules = ['geodesy', 'plane', 'statistics', 'units'];
    const contents = modules.map((name) => `export * from './${name}.ts';`).join('\n');
    build.onResolve({ filter: /^@airport-mlat\/site$/ }, ({ path }) => ({ path, namespace: 'geometry' }));
    build.onLoad({ filter: /./, namespace: 'geometry' }, () => ({ contents, resolveDir: here('../site/src') }));
  },
};

/** Bundles the pages, with their fonts, into outDir/web. */
export async function buildDisplay(esbuild, outDir) {
  const assets = join(outDir, 'web/assets');
  const pages = Object.keys(TITLES);
  const result = await esbuild.build({
    entryPoints: [...pages.map((page) => `${page}.tsx`), 'style.css'].map((file) => here(`src/web/pages/${file}`)),
    outdir: assets,
    assetNames: '[name]',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    jsx: 'automatic',
    jsxImportSource: 'preact',
    loader: { '.woff2': 'file' },
    plugins: [siteGeometryOnly],
    metafile: true,
    logLevel: 'warning',
  });
  for (const page of pages) writeFileSync(join(outDir, `web/${page}.html`), html(page));
  copyFileSync(here('src/web/pages/icon.svg'), join(assets, 'icon.svg'));
  copyFileSync(here('node_modules/@fontsource/ibm-plex-sans/LICENSE'), join(assets, 'ibm-plex-licence.txt'));
  return result;
}
