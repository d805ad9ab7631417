/** One landing or take-off. */
export interface Movement {
  readonly time: number;
  readonly address: string;
}
