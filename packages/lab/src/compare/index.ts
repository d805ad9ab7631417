export { solveLocards, type NoFix, type Omission, type SolveSummary } from '../locards/index.ts';
export { comparePage } from './compare-page.ts';
export { COMPARE_DEFAULTS, compareOnLocards, compareOnSite, type Comparison } from './compare.ts';
export { rankingKey, rankingTable } from './ranking.ts';
