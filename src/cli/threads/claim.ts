/** A task is offered to two threads, and belongs to the one that claims it first. */
export type Claim = Int32Array;

export function newClaim(): Claim {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** True for the first caller only, on whichever thread. */
export function wins(claim: Claim): boolean {
  return Atomics.exchange(claim, 0, 1) === 0;
}
