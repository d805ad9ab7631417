import type { ClockStatus, Condition, DeliveryStatus, ReceiverFault, ReceiverStatus } from '@airport-mlat/model';
import { bearingDeg, roundTo } from '@airport-mlat/site';
import type { AlarmBoard } from '../alarm-board.ts';
import { describeTime } from './describe-time.ts';

/** Raises and clears one receiver's conditions. */
export function postReceiverAlarms(
  board: AlarmBoard,
  time: number,
  clock: ClockStatus,
  delivery: DeliveryStatus,
): void {
  const { id, state, missesTraffic, fault, steps } = clock;
  const post = (type: string, level: Condition['level'], problem: string | false | undefined, ended: string): void => {
    const key = `${type} ${id}`;
    if (problem) board.raise(time, { key, type, level, text: `Receiver ${id} ${problem}`, receiver: id });
    else board.clear(time, key, `Receiver ${id} ${ended}`);
  };
  const isQuiet = state === 'silent' && !missesTraffic;
  const late = delivery.isLate && 'delivers most of its receptions too late to be used';
  post('receiver-silent', 'alarm', missesTraffic && 'has fallen silent', 'is heard again');
  post('receiver-quiet', 'info', isQuiet && 'has heard nothing for minutes', 'is heard again');
  const unsteady =
    steps?.isFrequent &&
    `keeps losing samples: its clock has stepped ${steps.count > 1 ? `${steps.count} times` : 'once'} in ${steps.withinS / 60} minutes. Check its power supply and its computer's load`;
  const stepped =
    steps &&
    !steps.isFrequent &&
    `lost samples: its clock stepped by ${describeTime(steps.byNs)}, and has been corrected`;
  post(
    'receiver-fault',
    'alarm',
    fault ? `is set aside: ${describe(fault)}` : unsteady,
    'is sound again, and back in use',
  );
  post('receiver-step', 'info', stepped, steps ? 'keeps losing samples' : 'keeps time again');
  post('receiver-late', 'info', late, 'is on time again');
}

/** As the API and the database give it. */
export function receiverStatus(clock: ClockStatus, { messagesPerS, delayS }: DeliveryStatus): ReceiverStatus {
  const { id, state, fault, offsetNs, offsetSigmaNs, driftNsPerS, noiseNs, residualNs, rejectedShare } = clock;
  return {
    id,
    state: state === 'silent' ? 'silent' : fault ? 'faulty' : state === 'usable' ? 'ok' : 'calibrating',
    messagesPerS: roundTo(messagesPerS, 1),
    offsetNs,
    offsetSigmaNs,
    driftNsPerS,
    noiseNs,
    residualNs,
    rejectedShare,
    delayS: offsetNs === undefined || state === 'silent' ? undefined : roundTo(delayS, 3),
    ...(clock.survey && { survey: clock.survey }),
  };
}

function describe(fault: ReceiverFault): string {
  switch (fault.kind) {
    case 'jump':
      return `its clock jumped by ${describeTime(fault.byNs)}`;
    case 'step':
      return `its clock stepped by ${describeTime(fault.byNs)}`;
    case 'drift':
      return `its clock is drifting by about ${describeTime(fault.nsPerS)} a second`;
    case 'survey': {
      const { eastM, northM } = fault;
      const [distanceM, bearing] = [Math.hypot(eastM, northM), bearingDeg(eastM, northM)].map(Math.round);
      return `its surveyed position is wrong: it stands about ${distanceM} m away, on a bearing of ${bearing}°`;
    }
  }
}
