export type * from './arrivals.ts';
export { horizontalRadius95M } from './bounds/error-radius.ts';
export { networkBound, type Network, type NetworkBoundOptions } from './bounds/network-bound.ts';
export { chiSquareLimit } from './chi-square.ts';
export { DEFAULT_METHOD, methods } from './estimators/catalogue.ts';
export { multilaterate, multilaterateAsPublished } from './multilaterate.ts';
export { excludedDensity, fadeShare, gateRatio, MULTIPATH, nlosDensity, transientDensity } from './multipath-model.ts';
