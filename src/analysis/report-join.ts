import { reportJoin } from "./area/working-table";
import type { Settings } from "./kinds";
import { reportMeansJoin } from "./means/means-data";
import type { JoinReport } from "./pairing";
import type { Sources } from "./source-files";

export function reportAnyJoin(sources: Sources, settings: Settings): JoinReport | undefined {
  if (settings.kind === "area") return reportJoin(sources, settings);
  return settings.kind === "means"
    ? sources.covariates && reportMeansJoin(sources.main, sources.covariates, settings)
    : undefined;
}
