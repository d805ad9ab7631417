export { capabilityOf, checkGeometry } from './geometry-check.ts';
export { planPage } from './plan-page.ts';
export { PLAN_DEFAULTS, planSite, type PlanFigures } from './plan.ts';
export { approachTable, areaTable, proposalTable, WARNING_HEADING, warningTable } from './tables.ts';
export { warningTimes } from './warning-time.ts';
