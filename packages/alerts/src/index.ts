export { AlarmBoard } from './alarm-board.ts';
export { Integrity } from './integrity/integrity.ts';
export { SafetyNet } from './safety-net/safety-net.ts';
