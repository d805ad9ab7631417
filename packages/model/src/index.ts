export type * from './drop-reason.ts';
export type * from './input.ts';
export type * from './message.ts';
export type * from './no-fix.ts';
export type * from './output.ts';
export { REASONS } from './reasons.ts';
export * from './step.ts';
export * from './transmission.ts';
