// Which of a site's servers sends the outward feeds. Each sends a beat through the broker four times a second, and
// hears its own come back. A server that loses touch stops sending before any other may start:
//
//   last beat ---- TOUCH_S: the active one stops ---- TAKEOVER_S: a standby starts

/** Tuning: the interval between heartbeats. */
export const BEAT_S = 0.25;
/** Tuning: the active server stops sending after this long without an echo of its own heartbeat. */
const TOUCH_S = 2;
/** Tuning: a standby takes over after this long. It must exceed TOUCH_S, so that two servers never send together. */
const TAKEOVER_S = 3;
/** Tuning: a server that has just connected listens for several heartbeats before it tries to become active. */
const LISTEN_S = 1;
/** Limit: servers remembered, so that unexpected messages on the topic cannot fill the memory. */
const MAX_PEERS = 32;

export const ROLES = ['listening', 'standby', 'active', 'leaving'] as const;
export type Role = (typeof ROLES)[number];

export interface Beat {
  id: string;
  role: Role;
  /** By the sender's own clock, and of use only to the sender. */
  sentAt: number;
}

/** The election's rules, with no I/O: the caller sends the heartbeats and supplies the time. */
export class Election {
  role: Role;
  /** How long the latest of its own beats took to come back: the backlog in the broker and the socket. */
  lagS = 0;
  readonly #id: string;
  readonly #peers = new Map<string, { role: Role; heardAt: number }>();
  /** When the latest of its own beats to have come back was sent. */
  #echoAt: number | undefined;
  #roleSince: number;
  /** Set by losing touch while there were others, who may be out of touch too and come back later. */
  #waitsForPeers = false;

  /** A server with its own broker has nobody to wait for, and starts as the active one. */
  constructor(id: string, now: number, role: 'listening' | 'active') {
    this.#id = id;
    this.role = role;
    this.#roleSince = now;
  }

  get hasActivePeer(): boolean {
    return [...this.#peers.values()].some(({ role }) => role === 'active');
  }

  hear({ id, role, sentAt }: Beat, now: number): void {
    if (id === this.#id) [this.#echoAt, this.lagS] = [sentAt, now - sentAt];
    else if (role === 'leaving') this.#peers.delete(id);
    else if (this.#peers.has(id) || this.#peers.size < MAX_PEERS) this.#peers.set(id, { role, heardAt: now });
  }

  /** Call before each beat, and before each sending. */
  update(now: number, isConnected: boolean): void {
    // A broker whose access rules forbid the topic never gives an echo. The server then runs as if alone.
    const isInTouch = this.#echoAt === undefined ? isConnected : now - this.#echoAt < TOUCH_S;
    if (!isInTouch) {
      // Alone, it goes on telling its consumers that the receivers are silent.
      if (this.role === 'active' && this.#peers.size === 0) return;
      this.#waitsForPeers = this.#peers.size > 0;
      return this.#become('listening', now);
    }
    for (const [id, { heardAt }] of this.#peers) if (now - heardAt >= TAKEOVER_S) this.#peers.delete(id);

    const heldS = now - this.#roleSince;
    if (this.role === 'listening') {
      if (heldS >= (this.#waitsForPeers ? TOUCH_S : LISTEN_S)) this.#become('standby', now);
    } else if (this.role === 'standby') {
      // Two servers that try to become active together each need a heartbeat to learn of the other.
      if (heldS >= 2 * BEAT_S && !this.hasActivePeer && !this.#isOutrankedAs('standby')) this.#become('active', now);
    } else if (this.#isOutrankedAs('active')) {
      this.#become('standby', now);
    }
  }

  #isOutrankedAs(role: Role): boolean {
    return [...this.#peers].some(([id, peer]) => peer.role === role && id < this.#id);
  }

  #become(role: Role, now: number): void {
    this.role = role;
    this.#roleSince = now;
  }
}
