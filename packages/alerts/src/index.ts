export { AlarmBoard } from './alarm-board.ts';
export { IntegrityAlarms } from './integrity/integrity-alarms.ts';
export { MovementLog } from './movements/movement-log.ts';
export { SafetyNet } from './safety-net/safety-net.ts';
