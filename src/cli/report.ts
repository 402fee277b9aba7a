import { parseHTML } from "linkedom";
import type { Diagnostics } from "../analysis/area/diagnostics";
import type { AreaResult } from "../analysis/area/result";
import { areaReport } from "../reports/area-report";

/** Plot needs a document to draw in, and Node has none of its own. */
export function reportWithoutBrowser(result: AreaResult, diagnostics: Diagnostics): string {
  return areaReport(result, diagnostics, parseHTML("<html></html>").document);
}
