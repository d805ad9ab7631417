export { AlarmBoard } from './alarm-board.ts';
export { IntegrityAlarms } from './integrity/integrity-alarms.ts';
export { SafetyNet } from './safety-net/safety-net.ts';
