import type {Parameter} from "../../parameter.ts";
import {isSame, writeSetting} from "../../settings.ts";

/** A form, as the store sees it. */
export interface Subscriber {
  readonly parameters: readonly Parameter[];
  changed(keys: readonly string[]): void;
}

// Browsers refuse to rewrite the address more than a few times a second.
const ADDRESS_PAUSE_MS = 350;

/** What the reader has set on this page, by key: text from the address, or a value. An absent key has its default. */
const entries = new Map<string, unknown>(new URLSearchParams(globalThis.location?.search));
const subscribers = new Set<WeakRef<Subscriber>>();
const unwritten = new Set<string>();
let pause: ReturnType<typeof setTimeout> | undefined;

/** The subscriber is held weakly, since a page drops forms without saying so. */
export function subscribe(subscriber: Subscriber): void {
  subscribers.add(new WeakRef(subscriber));
}

export function storedEntry(key: string): unknown {
  return entries.get(key);
}

/** Sets inputs from code, in every form that has them now or later. `undefined` restores the default. */
export function setInputs(values: Readonly<Record<string, unknown>>): void {
  const keys = Object.keys(values);
  for (const key of keys) {
    const declared = declarations(key);
    const isDefault = (parameter: Parameter): boolean => isSame(parameter.default, values[key]);
    if (values[key] === undefined || (declared.length > 0 && declared.every(isDefault))) entries.delete(key);
    else entries.set(key, values[key]);
    unwritten.add(key);
  }
  for (const subscriber of liveSubscribers()) subscriber.changed(keys);
  if (pause === undefined) writeAddress();
}

function liveSubscribers(): Subscriber[] {
  for (const held of subscribers) if (!held.deref()) subscribers.delete(held);
  return [...subscribers].flatMap((held) => held.deref() ?? []);
}

function declarations(key: string): Parameter[] {
  return liveSubscribers().flatMap(({parameters}) => parameters.filter((parameter) => parameter.key === key));
}

/** A key goes into the address only if a form declares it, and none declares it confidential. */
function writeAddress(): void {
  pause = unwritten.size > 0 ? setTimeout(writeAddress, ADDRESS_PAUSE_MS) : undefined;
  if (unwritten.size === 0) return;
  const address = new URL(location.href);
  for (const key of unwritten) {
    const declared = declarations(key);
    const isPublic = declared.length > 0 && !declared.some(({confidential}) => confidential);
    if (isPublic && entries.has(key)) address.searchParams.set(key, writeSetting(entries.get(key)));
    else address.searchParams.delete(key);
  }
  unwritten.clear();
  history.replaceState(history.state, "", address);
}
