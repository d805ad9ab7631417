/** East and north of the site's origin, in metres. See LocalFrame.toPlane. */
export type Point = [number, number];

/** An outer ring, then any holes. A ring does not repeat its first point. */
export type Polygon = Point[][];

/** As Math.hypot, whose guard against overflow makes it many times slower. */
export function hypot(a: number, b: number): number {
  return Math.sqrt(a * a + b * b);
}

export function distanceM(a: Point, b: Point): number {
  return hypot(a[0] - b[0], a[1] - b[1]);
}

/** Clockwise from north, 0 to 360. */
export function bearingDeg(eastM: number, northM: number): number {
  return ((Math.atan2(eastM, northM) * 180) / Math.PI + 360) % 360;
}

/** The signed turn from one bearing to another, -180 to 180, clockwise positive. */
export function turnDeg(fromDeg: number, toDeg: number): number {
  return ((((toDeg - fromDeg) % 360) + 540) % 360) - 180;
}

export function distanceToSegmentM([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const length2 = (bx - ax) ** 2 + (by - ay) ** 2;
  const along = length2 > 0 ? ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length2 : 0;
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
}

/** By the even-odd rule, so a point in a hole is outside. */
export function polygonContains(polygon: Polygon, point: Point): boolean {
  const x = point[0];
  const y = point[1];
  let inside = false;
  for (const ring of polygon) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[i];
      const b = ring[j];
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
    }
  }
  return inside;
}
