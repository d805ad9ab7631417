/** Physics: the international foot, exactly. */
export const METRES_PER_FOOT = 0.3048;
/** Physics: a nautical mile of 1,852 m an hour. */
export const MPS_PER_KNOT = 1852 / 3600;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/**
 * Physics: radio waves are slower in air by its refractivity, 300 parts per million near the ground: 1 m in every 3 km.
 */
export const METRES_PER_NS = 0.299792458 / 1.0003;
export const METRES_PER_S = METRES_PER_NS * 1e9;
