export { default as proj4 } from 'proj4';

export interface RegisteredSystem {
  name: string;
  kind: string;
  wkt: string | null;
  proj4: string | null;
  /** Its area of use, in degrees. */
  bbox: [north: number, west: number, south: number, east: number] | null;
}

/** The IOGP's EPSG dataset, by code. */
export const registry: Partial<Record<string, RegisteredSystem>>;
