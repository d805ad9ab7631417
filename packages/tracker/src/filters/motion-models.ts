/**
 * One way of moving. Along the direction of motion and across it alike:
 *   d velocity = acceleration dt + √speedNoise dW      d acceleration = −acceleration dt / memory + √(2σ²/memory) dW
 */
export interface MotionModel {
  /** A standing target has no velocity, and only creeps. */
  isStanding: boolean;
  creepM2PerS: number;
  speedNoiseM2PerS3: number;
  alongSigmaMps2: number;
  acrossSigmaMps2: number;
  accelerationMemoryS: number;
}

/** The models that an interacting filter mixes, and how often a target changes from one (row) to another (column). */
export interface MotionSet {
  models: readonly MotionModel[];
  changesPerS: readonly (readonly number[])[];
  firstProbabilities: readonly number[];
  /** By model: about zero for a new track, and about the first hypothesis's velocity for a second one. */
  firstSpeedSigmasMps: readonly number[];
  inheritedSpeedSigmasMps: readonly number[];
  fastestMps: number;
}

function moving(
  alongSigmaMps2: number,
  acrossSigmaMps2: number,
  accelerationMemoryS: number,
  speedNoiseM2PerS3: number,
): MotionModel {
  return { isStanding: false, creepM2PerS: 0, speedNoiseM2PerS3, alongSigmaMps2, acrossSigmaMps2, accelerationMemoryS };
}

/** Physics for the accelerations; tuning for the rest. */
export const ON_THE_GROUND: MotionSet = {
  models: [
    // Parked or holding. The creep lets the filter forget old multipath.
    { ...moving(0, 0, 1, 0), isStanding: true, creepM2PerS: 0.02 },
    // Taxiing straight.
    moving(0.15, 0.05, 4, 0.01),
    // Turning, starting and braking: an airliner corners at up to 1 m/s², a vehicle harder.
    moving(0.6, 0.8, 4, 0.1),
    // A take-off roll or a landing run: about 2 m/s² for half a minute, nearly straight.
    moving(2, 0.5, 12, 0.3),
  ],
  changesPerS: [
    [0, 0.005, 0.02, 0.002],
    [0.02, 0, 0.05, 0.005],
    [0.3, 0.1, 0, 0.02],
    [0.05, 0.02, 0.05, 0],
  ],
  firstProbabilities: [0.4, 0.35, 0.2, 0.05],
  firstSpeedSigmasMps: [0, 7, 4, 40],
  inheritedSpeedSigmasMps: [0, 1.5, 4, 20],
  // Beyond the limit of an airliner's tyres, so that a flight that is taken for a roll can still be followed.
  fastestMps: 160,
};

/** Physics for the accelerations; tuning for the rest. */
export const IN_THE_AIR: MotionSet = {
  models: [
    // Straight and steady, as on an instrument approach.
    moving(0.15, 0.1, 15, 0.02),
    // Changing speed, and small corrections.
    moving(0.8, 0.5, 12, 0.2),
    // A turn at up to 25 degrees of bank.
    moving(0.8, 3, 15, 0.5),
    // Anything harder.
    moving(3, 8, 6, 5),
  ],
  changesPerS: [
    [0, 0.02, 0.005, 0.0005],
    [0.03, 0, 0.015, 0.001],
    [0.01, 0.03, 0, 0.005],
    [0.02, 0.03, 0.1, 0],
  ],
  firstProbabilities: [0.45, 0.35, 0.15, 0.05],
  firstSpeedSigmasMps: [130, 130, 130, 130],
  inheritedSpeedSigmasMps: [10, 20, 40, 100],
  // An airliner in the strongest jet stream.
  fastestMps: 380,
};
