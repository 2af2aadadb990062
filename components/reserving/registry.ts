import {bootstrap} from "./bootstrap.ts";
import {credibility} from "./credibility/model.ts";
import {csr, csr2016} from "./csr/model.ts";
import type {Liability} from "./liability.ts";
import {mack} from "./mack.ts";
import type {Model} from "./model.ts";
import {pattern} from "./pattern.ts";

export const models: readonly Model[] = [credibility, csr, csr2016, mack, bootstrap, pattern];

export function modelOf({model}: Liability): Model | undefined {
  return models.find(({id}) => id === model);
}

/** Whether the model with this id takes typed payments, and reads no triangle. */
export function isTypedModel(id: unknown): boolean {
  return models.some((model) => model.id === id && model.reads?.length === 0);
}

/** The models shown beside the chosen one. A typed pattern has no triangle to compare them on. */
export function comparedModels(chosen: string): string[] {
  if (isTypedModel(chosen)) return [];
  return [
    chosen === csr2016.id ? chosen : csr.id,
    mack.id,
    bootstrap.id,
    ...models.filter(({plugin}) => plugin).map(({id}) => id)
  ];
}
