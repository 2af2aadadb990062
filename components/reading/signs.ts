import {sum} from "d3";

/** Accounts and ledgers show money that goes out as negative. A refund or two among it does not change that. */
export function areOutgoings(amounts: readonly number[]): boolean {
  return sum(amounts) < 0;
}

/** `what` opens the sentence. */
export function signsTurned(what: string): string {
  return `${what} sum to less than nothing, as outgoings do in accounts, so the signs were turned.`;
}
