export { fetchOverpass, OVERPASS_URL } from './fetch-overpass.ts';
export { boxOf, type Box } from './grid.ts';
export { LayoutIndex, type CentreLine, type Zone } from './layout-index.ts';
export * from './layout.ts';
