import type { UnitLevelResult } from "../kinds";
import { publishMeans } from "../means/publication";
import { publishPoverty } from "../poverty/publication";
import type { Publication } from "./publication";

export function publicationOf(result: UnitLevelResult): Publication {
  return result.kind === "means" ? publishMeans(result) : publishPoverty(result);
}
