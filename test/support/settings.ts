import { defaultOptions } from "../../src/analysis/area/settings";

export function settingsOf(changes = {}) {
  return {
    ...defaultOptions,
    area: "area",
    estimate: "estimate",
    uncertainty: "variance",
    uncertaintyKind: "variance",
    covariates: [],
    factors: [],
    ...changes,
  };
}
