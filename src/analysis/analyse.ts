import { analyseAreas, type AreaAnalysis } from "./area/analyse";
import type { Workplace } from "./jobs";
import type { Settings, UnitLevelResult } from "./kinds";
import { boundariesFor, locateAreas } from "./map/locate";
import { analyseMeans, type MeansAnalysis } from "./means/analyse";
import { analysePoverty, type PovertyAnalysis } from "./poverty/analyse";
import type { Sources } from "./source-files";

export type Analysis = AreaAnalysis | MeansAnalysis | PovertyAnalysis;

/** Any kind of analysis, with its map. `previous` is reused where it still applies. */
export async function analyseAny(
  sources: Sources,
  settings: Settings,
  workplace: Workplace,
  previous?: Analysis,
): Promise<Analysis> {
  if (settings.kind === "area")
    return analyseAreas(sources, settings, workplace, {
      withQuickEstimators: true,
      previous: previous && "evidence" in previous ? previous : undefined,
    });
  const analysis =
    settings.kind === "means"
      ? analyseMeans(sources, settings)
      : await analysePoverty(sources, settings, workplace, previous && "computed" in previous ? previous : undefined);
  await addMap(analysis.result, sources);
  return analysis;
}

export async function addMap(result: UnitLevelResult, sources: Sources): Promise<void> {
  const { map } = result.settings;
  const boundaries = await boundariesFor(map, sources.boundaries);
  result.map = boundaries && map && locateAreas(boundaries, mapNames(result), map, mapColumn(result.settings)).map;
}

/** The column whose names are put on the map. */
export function mapColumn(settings: Settings): string {
  return (settings.kind === "poverty" && settings.by === "subarea" && settings.subarea) || settings.area;
}

/** A map's subareas go by their own codes, if those tell them apart. */
export function mapNames(result: UnitLevelResult): string[] {
  const codes = result.kind === "poverty" ? result.codes?.subareas : undefined;
  return codes && new Set(codes).size === codes.length ? codes : result.names;
}
