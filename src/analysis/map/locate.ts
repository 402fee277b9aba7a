import { touchingAreas } from "../../geography/contiguity";
import { type Outlines, outlinesOf } from "../../geography/outlines";
import { fittingProjection } from "../../geography/projection";
import type { Boundaries, Ring, Shape } from "../../geography/shapes";
import type { Neighbours } from "../../models/spatial/lattice";
import { errorIn, listed, quoted } from "../../tables/input-error";
import { looseName } from "../../tables/match-names";
import { type JoinReport, pairNames } from "../pairing";
import type { MapSettings } from "./settings";

/** A result's areas on the map, as plain data. */
export interface AreaMap {
  fileName: string;
  keys: string[];
  key: string;
  report: JoinReport;
  /** Absent while no area is matched. */
  outlines?: Outlines;
  /** Areas that are drawn from several shapes with the same name. */
  mergedCount: number;
}

export interface Located {
  map: AreaMap;
  neighbours(): Neighbours;
}

/** Most changes of settings leave the areas alone. */
const lastLocated = new WeakMap<Boundaries, { key: string; located: Located }>();
const builtIn = new Map<string, Promise<Boundaries>>();

export function boundariesFor(
  settings: MapSettings | undefined,
  opened: Boundaries | undefined,
): Promise<Boundaries> | Boundaries | undefined {
  const id = settings?.builtIn;
  if (!id) return settings && opened;
  if (!builtIn.has(id))
    builtIn.set(
      id,
      import("../../geography/united-states").then(({ unitedStates }) => unitedStates(id)),
    );
  return builtIn.get(id);
}

export function locateAreas(boundaries: Boundaries, names: string[], settings: MapSettings): Located {
  const key = JSON.stringify([names, settings.key, settings.matches]);
  const known = lastLocated.get(boundaries);
  if (known?.key === key) return known.located;
  const located = locate(boundaries, names, settings);
  lastLocated.set(boundaries, { key, located });
  return located;
}

function locate({ fileName, shapes }: Boundaries, names: string[], settings: MapSettings): Located {
  const byKey = new Map<string, Map<string, Shape[]>>();
  for (const shape of shapes) {
    for (const [key, value] of Object.entries(shape.keys)) {
      const byValue = byKey.get(key) ?? new Map<string, Shape[]>();
      if (value) byKey.set(key, byValue.set(value, byValue.get(value) ?? []));
      byValue.get(value)?.push(shape);
    }
  }
  const scores = scoreKeys(byKey, names);
  const key = settings.key ?? [...byKey.keys()][scores.indexOf(Math.max(...scores))] ?? "";
  // A long menu keeps only the properties that match something.
  const keys = [...byKey.keys()].filter(
    (name, place) => byKey.size <= 40 || place < 2 || scores[place] > 0 || name === key,
  );
  const byValue = byKey.get(key);
  if (!byValue)
    throw errorIn(
      fileName,
      "unknown-property",
      `the shapes have no property ${quoted(key)}. Choose from ${listed(keys.map(quoted))}.`,
      { setting: "boundaryKey" },
    );

  const groups = [...byValue.values()];
  const { partners, unpairedRows, report } = pairNames(names, [...byValue.keys()], settings.matches);
  const ringsOf = (row: number): Ring[] => (groups[row] ?? []).flatMap(({ rings }) => rings);
  const [own, others] = [partners.map(ringsOf), unpairedRows.flatMap(ringsOf)];
  const map: AreaMap = {
    fileName,
    keys,
    key,
    report,
    mergedCount: partners.filter((row) => groups[row]?.length > 1).length,
  };
  if (report.bothCount === 0) return { map, neighbours: () => names.map(() => []) };

  const project = fittingProjection(own.flat(), [...own.flat(), ...others]);
  const projected = (rings: Ring[]): Ring[] => rings.map(project).filter((ring) => ring !== undefined);
  const areas = own.map(projected);
  let neighbours: Neighbours | undefined;
  return {
    map: { ...map, outlines: outlinesOf(areas, projected(others)) },
    neighbours: () => (neighbours ??= touchingAreas(areas)),
  };
}

/** How many areas each property names. A likely match counts a little less, and so does a name that several shapes share. */
function scoreKeys(byKey: Map<string, Map<string, Shape[]>>, names: string[]): number[] {
  const plain = (name: string): string => looseName(name).replace(/^0+/, "");
  const [exact, loose] = [new Set(names), new Set(names.map(plain))];
  return [...byKey.values()].map((byValue) =>
    [...byValue].reduce(
      (total, [value, { length }]) =>
        total + (exact.has(value) ? 1 : loose.has(plain(value)) ? 0.99 : 0) * (length > 1 ? 0.9 : 1),
      0,
    ),
  );
}
