import type { CalibrationSource } from '@airport-mlat/clocks';
import type { LocalFrame, Vector3 } from '@airport-mlat/site';
import type { Height } from '../heights/heights.ts';

export type SourcePlace = Omit<CalibrationSource, 'address' | 'losProbabilities'>;

/** The horizontal errors are turned to follow the Earth's curvature, so that they leave the height as it is. */
export function placeAt(
  frame: LocalFrame,
  [x, y]: readonly [number, number],
  height: Height,
  sigmaM: number,
  otherErrorsM: readonly Vector3[] = [],
): SourcePlace {
  const z = frame.upAt(x, y, height.valueM);
  const vertical = new Float64Array(3);
  frame.heightAt(x, y, z, vertical);
  const level = ([east, north]: Vector3): Vector3 => [
    east,
    north,
    -(east * vertical[0] + north * vertical[1]) / vertical[2],
  ];
  const errorsM = [level([sigmaM, 0, 0]), level([0, sigmaM, 0])];
  for (const errorM of otherErrorsM) errorsM.push(level(errorM));
  errorsM.push([vertical[0] * height.sigmaM, vertical[1] * height.sigmaM, vertical[2] * height.sigmaM]);
  return { positionM: [x, y, z], errorsM };
}
