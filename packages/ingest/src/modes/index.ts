export { callsignBytes } from './callsign.ts';
export { decodeCprNear, decodeCprPair } from './cpr.ts';
export { decodeFrame } from './decode-frame.ts';
export * from './encode-frame.ts';
