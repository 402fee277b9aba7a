/** Which settings a piece of work depends on. A setting that is not named here is taken to matter to everything. */
import { keyWithout } from "../given-settings";
import { type AreaSettings, defaultOptions } from "./settings";

/** These change only what is made of the estimates. */
const PUBLISHING = ["benchmark", "flags", "map"] as const;
const ERRORS = ["mse", "interval", "replicates"] as const;

/** The numbers that the model sees. */
export function dataKey(settings: AreaSettings): string {
  return keyWithout(settings, [...PUBLISHING, ...ERRORS, "method", "level", "seed", "spatial"]);
}

/** The fitted model, whichever estimators are chosen for it. */
export function modelKey(settings: AreaSettings): string {
  return keyWithout(settings, [...PUBLISHING, ...ERRORS]);
}

/** The data, whichever covariates are chosen for them: as settings that a search can take. */
export function searchSettingsText(settings: AreaSettings): string {
  const { method, mse, interval, replicates } = defaultOptions;
  return keyWithout({ ...settings, covariates: [], factors: [], intercept: true, method, mse, interval, replicates }, [
    ...PUBLISHING,
    "spatial",
  ]);
}
