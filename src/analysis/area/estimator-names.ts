import { byId } from "../../models/described";
import { intervalMethods, mseEstimators, varianceMethods } from "../../models/fay-herriot/estimators";

/** The second-order MSE also goes by its authors' names, which depend on how A was estimated. */
export function mseName(id: string, { method, spatial }: { method: string; spatial?: boolean }): string {
  const { name } = byId(mseEstimators, id);
  return id === "second-order" && !spatial ? `${name} (${byId(varianceMethods, method).secondOrderName})` : name;
}

export function intervalName(id: string): string {
  return byId(intervalMethods, id).name;
}

export function methodName(id: string): string {
  return byId(varianceMethods, id).name;
}

/** 0.95 → "95 %" */
export function levelName(level: number): string {
  return `${Number((100 * level).toPrecision(10))}\u00a0%`;
}
