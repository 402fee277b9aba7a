import type { UnitLevelAny } from "../kinds";
import { publishMeans } from "../means/publication";
import { publishPoverty } from "../poverty/publication";
import type { Publication } from "./publication";

export function publicationOf(result: UnitLevelAny): Publication {
  return result.kind === "means" ? publishMeans(result) : publishPoverty(result);
}
