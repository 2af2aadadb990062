import type {Parameter, Settings} from "../../parameter.ts";
import {isSame, writeSetting} from "../../settings.ts";

/** A form, as the store sees it. */
export interface Subscriber {
  readonly parameters: readonly Parameter[];
  changed(keys: readonly string[]): void;
}

/** Holds some inputs in the page's place, as the reader's stored work does. */
export interface Keeper {
  readonly parameters: readonly Parameter[];
  values(): Settings;
  /** `undefined` restores a default. Returns the keys that it took; the page keeps the rest. */
  take(values: Readonly<Record<string, unknown>>): readonly string[];
  /** Whether its values will be there after a reload, so that the address is only a copy of them. */
  isStored(): boolean;
}

// Browsers refuse to rewrite the address more than a few times a second.
const ADDRESS_PAUSE_MS = 350;

/** What the reader has set on this page, by key: text from the address, or a value. An absent key has its default. */
const entries = new Map<string, unknown>(new URLSearchParams(globalThis.location?.search));
/** Whether the page was opened with parameters. */
export const isAddressed = entries.size > 0;
/** Whether they only copied stored inputs, which may have changed since: the page was reloaded, or gone back to. */
export const isAddressACopy = globalThis.history?.state?.copiesStoredInputs === true;

const subscribers = new Set<WeakRef<Subscriber>>();
const touched = new Set<string>();
/** The keys that the address has yet to hear of. Undefined while it is up to date. */
let unwritten: Set<string> | undefined;
let keeper: Keeper | undefined;
let pause: ReturnType<typeof setTimeout> | undefined;

/** The subscriber is held weakly, since a page drops forms without saying so. */
export function subscribe(subscriber: Subscriber): void {
  subscribers.add(new WeakRef(subscriber));
  // Its defaults may differ from the keeper's, and the address must then say which is meant.
  if (keeper) writeSoon(keysOf(keeper));
}

export function storedEntry({key, formerDefault}: Pick<Parameter, "key" | "formerDefault">): unknown {
  if (entries.has(key)) return entries.get(key);
  if (keeper?.parameters.some((kept) => kept.key === key)) return keeper.values()[key];
  return isAddressed && !touched.has(key) ? formerDefault : undefined;
}

/** Sets inputs from code, in every form that has them now or later. `undefined` restores the default. */
export function setInputs(values: Readonly<Record<string, unknown>>): void {
  const keys = Object.keys(values);
  for (const key of keys) entries.delete(key);
  const taken = keeper?.take(values) ?? [];
  for (const key of keys) {
    const declared = declarations(key);
    const isDefault = declared.length > 0 && declared.every((each) => isSame(each.default, values[key]));
    if (values[key] !== undefined && !isDefault && !taken.includes(key)) entries.set(key, values[key]);
    touched.add(key);
  }
  announce(keys);
}

/** Hands the keeper's inputs to it, or with none takes them back. The page's own entries for `cleared` are dropped. */
export function keepInputsIn(next: Keeper | undefined, cleared: readonly string[]): void {
  const keys = [...new Set([...keysOf(keeper), ...keysOf(next), ...cleared])];
  keeper = next;
  for (const key of cleared) {
    entries.delete(key);
    touched.add(key);
  }
  announce(keys);
}

/** Tells the forms, and the address, that these inputs may have changed. */
export function announce(keys: readonly string[]): void {
  for (const subscriber of liveSubscribers()) subscriber.changed(keys);
  writeSoon(keys);
}

function keysOf(holder: Keeper | undefined): string[] {
  return holder?.parameters.map(({key}) => key) ?? [];
}

function liveSubscribers(): Subscriber[] {
  for (const held of subscribers) if (!held.deref()) subscribers.delete(held);
  return [...subscribers].flatMap((held) => held.deref() ?? []);
}

function declarations(key?: string): Parameter[] {
  return [...liveSubscribers(), ...(keeper ? [keeper] : [])].flatMap(({parameters}) =>
    parameters.filter((parameter) => key === undefined || parameter.key === key)
  );
}

function writeSoon(keys: readonly string[]): void {
  unwritten = new Set([...(unwritten ?? []), ...keys]);
  if (pause === undefined) writeAddress();
}

/** A key goes into the address only if a form declares it, and none declares it confidential. */
function writeAddress(): void {
  pause = unwritten && setTimeout(writeAddress, ADDRESS_PAUSE_MS);
  if (!unwritten) return;
  const address = new URL(location.href);
  const all = declarations();
  const alwaysNamed = all.filter(({formerDefault}) => formerDefault !== undefined);
  for (const key of new Set([...unwritten, ...alwaysNamed.map((each) => each.key)])) {
    const declared = all.filter((each) => each.key === key);
    const value = storedEntry(alwaysNamed.find((each) => each.key === key) ?? {key});
    const isSet = value !== undefined && declared.some((each) => !isSame(each.default, value));
    if (isSet && !declared.some(({confidential}) => confidential)) address.searchParams.set(key, writeSetting(value));
    else address.searchParams.delete(key);
  }
  for (const {key, default: usual} of address.search === "" ? [] : alwaysNamed) {
    if (!address.searchParams.has(key)) address.searchParams.set(key, writeSetting(usual));
  }
  unwritten = undefined;
  history.replaceState({...history.state, copiesStoredInputs: keeper?.isStored() ?? false}, "", address);
}

// A link within the page, or the back button, brings an entry of the history whose address may be out of date.
globalThis.addEventListener?.("popstate", () => {
  const keys = [...touched, ...keysOf(keeper)];
  if (keys.length === 0) return;
  clearTimeout(pause);
  pause = undefined;
  writeSoon(keys);
});
