export * from './export/index.ts';
export * from './live/index.ts';
export { multilaterated } from './multilaterated.ts';
