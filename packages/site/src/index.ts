export * from './geodesy.ts';
export * from './input-error.ts';
export * from './layout/index.ts';
export * from './plane.ts';
export * from './site-file/index.ts';
export * from './statistics.ts';
export { HEIGHT_DATUMS } from './survey/station.ts';
export * from './text/index.ts';
export * from './units.ts';
