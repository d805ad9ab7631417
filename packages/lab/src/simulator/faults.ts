export type { Fault, Scene } from './faults/fault.ts';
export { FaultSchedule } from './faults/fault-schedule.ts';
export { FAULT_TYPES, parseFault } from './faults/parse-fault.ts';
