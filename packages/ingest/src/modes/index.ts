export { addressHex, isNonIcao, NON_ICAO_BIT } from './address.ts';
export { callsignBytes } from './callsign.ts';
export { decodeCprNear, decodeCprPair, encodeCpr } from './cpr.ts';
export { decodeFrame } from './decode-frame.ts';
export * from './encode-frame.ts';
export { statedAccuracyM, statedContainmentM } from './integrity.ts';
