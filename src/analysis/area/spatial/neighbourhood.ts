import type { Neighbours } from "../../../models/spatial/lattice";
import { type Moran, moranTest } from "../../../models/spatial/moran";
import { counted, errorIn, InputError, UsageError, type Warning } from "../../../tables/input-error";
import { areaList } from "../../area-list";
import type { Workplace } from "../../jobs";
import { limits } from "../../limits";
import { type AreaMap, boundariesFor, locateAreas, matchWarnings } from "../../map/locate";
import { readNeighbourList } from "../../map/neighbour-list";
import { describeUnmatched } from "../../pairing";
import type { Sources } from "../../source-files";
import type { AreaData } from "../area-data";
import { describeChance } from "../describe-chance";
import type { AreaResult } from "../result";
import type { AreaSettings } from "../settings";
import { bootstrapSpatial, fitSpatial, type SpatialFit } from "./fit";
import { spatialResult } from "./result";

/** A spatial fit and its bootstrap, each with what it depends on besides the data. */
export interface SpatialWork {
  fitKey: string;
  fit: SpatialFit;
  bootstrapKey?: string;
  bootstrap?: { mse: Float64Array; failures: number };
}

/** Adds the map to the independent model's result, tests its residuals against the neighbours, and fits the spatial model if that is wanted. */
export async function withNeighbours(
  sources: Sources,
  data: AreaData,
  independent: AreaResult,
  given: AreaSettings,
  workplace: Workplace,
  earlier?: SpatialWork,
): Promise<{ result: AreaResult; spatial?: SpatialWork }> {
  const { names, fileName } = data;
  const boundaries = await boundariesFor(given.map, sources.boundaries);
  const located = boundaries && given.map && locateAreas(boundaries, names, given.map, given.area);
  const notes: Warning[] = [];
  const neighbours = sources.neighbours
    ? readNeighbourList(sources.neighbours, names, given.excluded, notes)
    : located?.neighbours();
  const neighbourhood = neighbours && {
    counts: neighbours.map(({ length }) => length),
    moran: moranTest(independent.residual, neighbours),
  };
  Object.assign(independent, { map: located?.map, neighbourhood });
  if (!given.spatial) {
    independent.warnings.push(...notes, ...patternHint(neighbourhood?.moran, names.length));
    return { result: independent, spatial: earlier };
  }

  if (!neighbours)
    throw new UsageError(
      "neighbours-missing",
      "The spatial model needs neighbours. Open boundaries or a list of neighbours, or use the independent model.",
      { setting: "spatial" },
    );
  checkNeighbours(data, neighbours, sources.neighbours ? undefined : located?.map, notes);
  const { settings, substitution } = withBootstrapUnderMl(given);
  const fitKey = JSON.stringify([settings.method, neighbours]);
  const fit =
    earlier?.fitKey === fitKey
      ? earlier.fit
      : await fitSpatial(data, neighbours, settings.method, independent.model.A, workplace);
  const bootstrapKey = settings.mse.includes("bootstrap") ? `${settings.replicates} ${settings.seed}` : undefined;
  const isKnown = earlier?.fit === fit && earlier.bootstrapKey === bootstrapKey;
  const bootstrap = isKnown
    ? earlier.bootstrap
    : bootstrapKey
      ? await bootstrapSpatial(data, fit, settings, workplace)
      : undefined;
  if (bootstrap?.failures)
    notes.push({
      code: "refits-not-converged",
      message: `${fileName}: ${counted(bootstrap.failures, "refit")} did not converge during the bootstrap, so its MSEs may be off.`,
    });
  const result = spatialResult(
    data,
    independent,
    fit,
    settings,
    [...data.warnings, ...notes, ...substitution],
    bootstrap?.mse,
  );
  return { result, spatial: { fitKey, fit, bootstrapKey, bootstrap } };
}

function withBootstrapUnderMl(settings: AreaSettings): { settings: AreaSettings; substitution: Warning[] } {
  const [first] = settings.mse;
  if (settings.method !== "ml" || (settings.mse.includes("bootstrap") && first !== "second-order"))
    return { settings, substitution: [] };
  const message =
    "Under ML the spatial model has no second-order MSE, so that is left empty, and the bootstrap MSE gives the CVs and intervals.";
  return {
    settings: { ...settings, mse: [...new Set(["bootstrap", ...settings.mse])] },
    substitution: [{ code: "bootstrap-under-ml", message }],
  };
}

/** `map` is given if the neighbours come from it. */
function checkNeighbours(
  { names, fileName, design }: AreaData,
  neighbours: Neighbours,
  map: AreaMap | undefined,
  notes: Warning[],
): void {
  const refuse = (code: string, message: string): InputError =>
    errorIn(fileName, code, message, { setting: "spatial" });
  if (names.length > limits.spatialAreas)
    throw refuse(
      "too-many-areas",
      `there are ${counted(names.length, "area")}, and the spatial model’s limit is ${limits.spatialAreas.toLocaleString("en")}. Fit it region by region, or use the independent model.`,
    );
  if (design.sampledCount < design.coefficientCount + 4)
    throw refuse(
      "too-few-areas",
      `the spatial model needs at least ${design.coefficientCount + 4} sampled areas, and there are ${design.sampledCount}. Use the independent model.`,
    );
  if (neighbours.every(({ length }) => length === 0))
    throw refuse(
      "no-neighbours",
      `no area has a neighbour. ${map ? "Match the areas with their boundaries" : "Check the list"}, or use the independent model.`,
    );
  const unmapped = new Set(map?.report.surveyOnly);
  const islands = [...names.keys()].filter((row) => neighbours[row].length === 0 && !unmapped.has(names[row]));
  if (map) notes.push(...matchWarnings(map));
  if (map && unmapped.size > 0)
    notes.push({
      code: "unmapped-areas",
      message: `${describeUnmatched(map.report, map.fileName)} The spatial model takes them as islands.`,
    });
  if (islands.length > 0)
    notes.push({
      code: "islands",
      message: `There are no neighbours for ${areaList(names, islands, 5)}. An island borrows only through the regression.`,
    });
}

export function isWorthTryingSpatial(moran?: Moran): boolean {
  return moran !== undefined && moran.p < 0.05 && Math.abs(moran.statistic - moran.expected) > 0.05;
}

export function describeMoran(moran: Moran): string {
  const finding = !isWorthTryingSpatial(moran)
    ? "Neighbours’ residuals are hardly more alike than any others’"
    : `Neighbours’ residuals are ${moran.statistic > moran.expected ? "alike" : "unlike"}`;
  return `${finding} (Moran’s I = ${moran.statistic.toFixed(2).replace("-", "−")}, ${describeChance(moran.p)}).`;
}

function patternHint(moran: Moran | undefined, areaCount: number): Warning[] {
  if (!moran || !isWorthTryingSpatial(moran)) return [];
  const fits = areaCount <= limits.spatialAreas;
  return [
    {
      code: fits ? "spatial-pattern" : "spatial-pattern-large",
      message: `${describeMoran(moran)} ${fits ? "The spatial model is worth trying." : `The spatial model would be worth trying on a region of up to ${counted(limits.spatialAreas, "area")}.`}`,
    },
  ];
}
