import { median } from '@airport-mlat/site';
import { inverse, Matrix } from 'ml-matrix';

/** One transmission's word on one receiver: its residual against the others. Late is positive. */
export interface Vote {
  timeS: number;
  sender: number;
  isReference: boolean;
  residualM: number;
  sigmaM: number;
  /** The unit vector from the receiver to the sender. */
  east: number;
  north: number;
}

/** A residual within this many sigmas of a value agrees with it. */
const AGREEMENT_SIGMAS = 3;
/** Even among terminals, more senders than this have a straight path to a sound receiver. */
const SOUND_SHARE = 0.25;
/** Reflections from different senders do not share one detour; a clock's error is the same for all. */
const CLOCK_SHARE = 0.7;
/** Senders whose directions have a mean longer than this stand together, and may share a reflection. */
const TOGETHER = 0.97;
/** A slope takes votes this far apart. */
const SLOPE_SPAN_S = 1;

function bySender(votes: readonly Vote[]): Vote[][] {
  const groups = new Map<number, Vote[]>();
  for (const vote of votes) {
    const own = groups.get(vote.sender);
    if (own) own.push(vote);
    else groups.set(vote.sender, [vote]);
  }
  return [...groups.values()];
}

/** One vote for each sender, so that a talkative one behind a hangar has no more say than the rest. */
function summarise(votes: readonly Vote[], slopeMps = 0, atS = 0): Vote[] {
  return bySender(votes).map((own) =>
    own.length === 1 && slopeMps === 0
      ? own[0]
      : {
          ...own[own.length - 1],
          residualM: median(own.map(({ residualM, timeS }) => residualM + slopeMps * (atS - timeS))),
        },
  );
}

const agrees = (vote: Vote, valueM: number): boolean =>
  Math.abs(vote.residualM - valueM) < AGREEMENT_SIGMAS * vote.sigmaM;

/** Whether these senders can rule out a reflection: none is early, and one seldom reaches several. */
function areConvincing(senders: readonly Vote[], heardCount: number): boolean {
  const hasReference = senders.some(({ isReference }) => isReference);
  if (senders.every(({ residualM }) => residualM < 0)) return senders.length >= (hasReference ? 1 : 2);
  // A reference's path seldom changes, so under an empty sky its word is taken alone.
  if (hasReference) return senders.length >= Math.min(2, heardCount);
  const [east, north] = (['east', 'north'] as const).map((axis) => senders.reduce((sum, vote) => sum + vote[axis], 0));
  return senders.length >= (Math.hypot(east, north) / senders.length < TOGETHER ? 3 : 6);
}

/** How a receiver stands by its latest votes. */
export function standing(votes: readonly Vote[]): 'sound' | 'off' | 'unclear' {
  const senders = summarise(votes);
  if (senders.length === 0) return 'unclear';
  const off = senders.filter((vote) => !agrees(vote, 0));
  if (off.length > (1 - SOUND_SHARE) * senders.length) return areConvincing(off, senders.length) ? 'off' : 'unclear';
  const early = off.filter(({ residualM }) => residualM < 0);
  return off.length <= senders.length / 2 && early.length <= senders.length / 8 ? 'sound' : 'unclear';
}

/** A slight error that all its votes share, too small for any one to show, as when a clock outruns its filter. */
export function lagM(votes: readonly Vote[]): number | undefined {
  if (bySender(votes).length < 3) return undefined;
  const deviate = median(votes.map(({ residualM, sigmaM }) => residualM / sigmaM));
  // Four sigmas of a median; and reflections lift it a little.
  const limit = 5 / Math.sqrt(votes.length) + (deviate > 0 ? 0.5 : 0);
  return Math.abs(deviate) > limit ? median(votes.map(({ residualM }) => residualM)) : undefined;
}

export interface ClockError {
  offsetM: number;
  slopeMps: number;
  /** Whether the slope is beyond doubt. */
  isDrifting: boolean;
}

/** The one error, steady or growing, that most senders agree on at this time. */
export function fitClockError(votes: readonly Vote[], atS: number): ClockError | undefined {
  // Slopes are taken within each sender, where a lasting detour cancels.
  const pairs = bySender(votes).flatMap((own) => {
    const half = Math.ceil(own.length / 2);
    return own.slice(half).map((later, i) => ({ later, earlier: own[i], spanS: later.timeS - own[i].timeS }));
  });
  const usable = pairs.filter(({ spanS }) => spanS >= SLOPE_SPAN_S);
  if (usable.length < 3) return undefined;
  const slopeMps = median(usable.map(({ later, earlier, spanS }) => (later.residualM - earlier.residualM) / spanS));
  // A difference has √2 sigma, and a median 1.25 times the scatter of a mean.
  const slopeSigmaMps =
    (1.8 * median(usable.map(({ later, spanS }) => later.sigmaM / spanS))) / Math.sqrt(usable.length);
  const isDrifting = Math.abs(slopeMps) > 4 * slopeSigmaMps;

  const senders = summarise(votes, isDrifting ? slopeMps : 0, atS);
  const roughM = median(senders.map(({ residualM }) => residualM));
  const agreeing = senders.filter((vote) => agrees(vote, roughM));
  if (agreeing.length < CLOCK_SHARE * senders.length || !areConvincing(agreeing, senders.length)) return undefined;
  return { offsetM: median(agreeing.map(({ residualM }) => residualM)), slopeMps, isDrifting };
}

/** Fewer votes, or fewer senders, say too little of direction. */
const SURVEY_EVIDENCE = { votes: 30, senders: 4, perThird: 4 };
const SURVEY_TRIALS = 60;
const LEVEL_TRIALS = 20;
/** A move must explain this share of the votes, and this share more than any clock error does. */
const SURVEY_SHARE = { least: 0.7, gain: 0.18 };

export interface SurveyError {
  /** From where the site file has the receiver to where it stands. */
  eastM: number;
  northM: number;
}

/**
 * A receiver that stands d from its surveyed place hears senders in direction u early by u·d:
 *   residual = offset − u·d
 * Triples of votes propose such fits, and the one that most votes agree with is refined by least squares.
 */
export function fitSurveyError(votes: readonly Vote[]): SurveyError | undefined {
  const count = votes.length;
  if (count < SURVEY_EVIDENCE.votes || bySender(votes).length < SURVEY_EVIDENCE.senders) return undefined;
  const levels = votes.filter((_, i) => i % Math.ceil(count / LEVEL_TRIALS) === 0);
  const byClock = Math.max(
    ...levels.map(({ residualM }) => votes.reduce((sum, vote) => sum + Number(agrees(vote, residualM)), 0)),
  );
  if (byClock > (1 - SURVEY_SHARE.gain) * count) return undefined;

  const agreeingWith = (fit: number[] | undefined): Vote[] =>
    fit ? votes.filter((vote) => agrees(vote, fit[0] - vote.east * fit[1] - vote.north * fit[2])) : [];
  let best: Vote[] = [];
  for (let trial = 0; trial < SURVEY_TRIALS; trial++) {
    // Irrational strides spread the triples evenly, with no random numbers to seed.
    const triple = [Math.SQRT2, Math.PI, Math.E].map((stride) => votes[Math.floor(((trial * stride) % 1) * count)]);
    const agreeing = agreeingWith(leastSquares(triple));
    if (agreeing.length > best.length) best = agreeing;
  }
  const fit = leastSquares(best);
  best = agreeingWith(fit);
  if (!fit || best.length < Math.max(SURVEY_SHARE.least * count, byClock + SURVEY_SHARE.gain * count)) return undefined;
  // Two knots of senders, one behind a wall, fit some move too. A real one shows in the directions between them.
  const shiftsM = best.map(({ east, north }) => east * fit[1] + north * fit[2]);
  const [leastM, mostM] = [Math.min(...shiftsM), Math.max(...shiftsM)];
  const thirds = [0, 1, 2].map((third) =>
    best.filter((_, i) => Math.min(2, Math.floor((3 * (shiftsM[i] - leastM)) / (mostM - leastM))) === third),
  );
  const isSpread = thirds.every((own) => own.length >= SURVEY_EVIDENCE.perThird && bySender(own).length >= 2);
  return isSpread ? { eastM: fit[1], northM: fit[2] } : undefined;
}

/** Offset, east and north. The slight ridge keeps a direction that the votes do not span at zero. */
function leastSquares(votes: readonly Vote[]): number[] | undefined {
  if (votes.length < 3) return undefined;
  const design = new Matrix(votes.map(({ east, north }) => [1, -east, -north]));
  const normal = design
    .transpose()
    .mmul(design)
    .add(Matrix.diag([1e-6, 1e-3, 1e-3]));
  const residuals = Matrix.columnVector(votes.map(({ residualM }) => residualM));
  return inverse(normal).mmul(design.transpose().mmul(residuals)).getColumn(0);
}
