// Mensing and Plass (2007), "Positioning based on factor graphs". Each difference is a factor that tells each coordinate
// what the others imply, and the differences are taken to be independent. The paper omits the rules for its messages'
// variances and signs, so each hyperbola is replaced by its tangent at the current estimate, J·p = z:
//
//   to x:  mean (z − J_y·m_y) / J_x,  variance (σ² + J_y²·V_y) / J_x²
import { passMessages, type Factor } from '../algebra/factor-graph.ts';
import type { Vector } from '../algebra/vector.ts';
import { centroid, jacobian, residualsM, settledM, type Stations } from './problem.ts';

export function mensingPlass(stations: Stations, start: Vector = centroid(stations)): number[][] {
  const [reference, ...others] = stations;
  return [
    passMessages(
      others.map((station) => hyperbola([reference, station])),
      start,
      settledM(stations),
    ),
  ];
}

function hyperbola(pair: Stations): Factor {
  const varianceM2 = pair[0].sigmaM ** 2 + pair[1].sigmaM ** 2;
  return (axis, told, estimate) => {
    const [slopes] = jacobian(pair, estimate);
    let [leftM] = residualsM(pair, estimate);
    let variance = varianceM2;
    told.forEach(({ mean, precision }, other) => {
      if (other === axis) return;
      leftM -= slopes[other] * (mean - estimate[other]);
      variance += slopes[other] ** 2 / precision;
    });
    // With no redundant station some variances grow without bound, and those messages carry no information.
    if (!Number.isFinite(variance + leftM)) return { mean: estimate[axis], precision: 0 };
    return { mean: estimate[axis] + leftM / (slopes[axis] || Infinity), precision: slopes[axis] ** 2 / variance };
  };
}
