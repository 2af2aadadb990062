/** Gives `owner`'s remembered result if `inputs`, which are plain data, are those of its last call; else computes it. */
export type Kept<Owner, Result> = (owner: Owner, inputs: unknown, compute: () => Result) => Result;

/** Remembers one result for each owner, for as long as the owner lives. */
export function latestOnly<Owner extends object, Result>(): Kept<Owner, Result> {
  const latest = new WeakMap<Owner, {readonly key: string; readonly result: Result}>();
  return (owner, inputs, compute) => {
    const key = JSON.stringify(inputs);
    const known = latest.get(owner);
    if (known && known.key === key) return known.result;
    const result = compute();
    latest.set(owner, {key, result});
    return result;
  };
}
