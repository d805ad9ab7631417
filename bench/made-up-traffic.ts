import type { PipelineOutput, Report } from '../packages/model/src/index.ts';
import { LocalFrame, type Site } from '../packages/site/src/index.ts';

/** Inside the built-in airport's fence, so that all are in view at once. */
const FIELD_M = { along: 3400, across: 1700, bearingRad: (74 * Math.PI) / 180 };
const TURN_RADIUS_M = 90;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** One second of targets that all move, spread evenly over the airport: the most that a display has to draw. */
export function crowdAt(site: Site, targets: number, time: number): PipelineOutput {
  const frame = new LocalFrame(site.origin);
  const [sin, cos] = [Math.sin(FIELD_M.bearingRad), Math.cos(FIELD_M.bearingRad)];
  const reports = Array.from({ length: targets }, (_, index): Report => {
    const alongM = ((index + 0.5) / targets - 0.5) * FIELD_M.along;
    const acrossM = (((index * GOLDEN_RATIO) % 1) - 0.5) * FIELD_M.across;
    const speedMps = 5 + (index % 8);
    const angleRad = (index + (time * speedMps) / TURN_RADIUS_M) % (2 * Math.PI);
    return {
      time,
      track: index + 1,
      address: (0xa00000 + index).toString(16),
      callsign: `TST${1000 + index}`,
      ...frame.fromPlane(
        alongM * sin + acrossM * cos + TURN_RADIUS_M * Math.sin(angleRad),
        alongM * cos - acrossM * sin + TURN_RADIUS_M * Math.cos(angleRad),
      ),
      heightM: site.origin.heightM,
      onGround: true,
      speedMps,
      trackDeg: ((angleRad * 180) / Math.PI + 90) % 360,
      errorM: 2.5,
      ageS: 0.3,
      coasting: false,
      kind: index % 10 === 0 ? 'vehicle' : 'aircraft',
      movement: index % 2 === 0 ? 'arrival' : 'departure',
    };
  });
  return {
    fixes: [],
    events: [],
    lastReceptionAt: [],
    picture: {
      time,
      reports,
      alarms: [],
      receivers: site.receivers.map(({ id }) => ({ id, state: 'ok', messagesPerS: 0, noiseNs: 8, rejectedShare: 0 })),
      references: [],
      runways: site.layout.runways.map(({ name }) => ({ name, closed: false, occupants: [] })),
      counts: {
        receptions: time,
        dropped: {},
        transmissions: 0,
        fixes: 0,
        noFix: {},
        tracks: targets,
        reports: 0,
        solved: 0,
        clockResets: 0,
      },
      calibration: { time, receivers: {} },
      evidence: () => undefined,
    },
  };
}
