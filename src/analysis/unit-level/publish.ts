import type { UnitLevelAny } from "../kinds";
import { publishMeans } from "../means/publication";
import type { Publication } from "./publication";

export function publicationOf(result: UnitLevelAny): Publication {
  return publishMeans(result);
}
