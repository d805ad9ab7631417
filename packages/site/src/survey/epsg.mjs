// JavaScript with its own declaration, so that the type checker need not read 8 MB of JSON.
export { default as registry } from 'epsg-index/all.json' with { type: 'json' };
export { default as proj4 } from 'proj4';
