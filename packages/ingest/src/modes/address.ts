/** Set in the address of a sender outside ICAO's space (DF18 with CF 1), which may have an aircraft's 24 bits. */
export const NON_ICAO_BIT = 1 << 24;

/** The 24 bits that were sent, as six lower-case hex digits. */
export function addressHex(address: number): string {
  return (address & (NON_ICAO_BIT - 1)).toString(16).padStart(6, '0');
}

export function isNonIcao(address: number): boolean {
  return address >= NON_ICAO_BIT;
}
