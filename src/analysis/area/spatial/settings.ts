import { quoted, UsageError } from "../../../tables/input-error";

/** What these rules need of the settings. */
interface Choices {
  spatial?: boolean;
  method: string;
  mse: string[];
  interval: string[];
  zeroVariance: string;
}

/** What the spatial model can be combined with. */
export const spatialOptions = {
  method: ["reml", "ml"],
  mse: ["second-order", "naive", "bootstrap"],
  interval: ["normal", "direct"],
};

const REASONS = {
  method: "The spatial model is fitted by REML or ML only",
  mse: "The spatial model has the second-order, naive and bootstrap MSEs only; the others assume independent areas",
  interval: "The spatial model has normal intervals only; the corrections assume independent areas",
};

/** Why an estimator cannot be used with these settings, if it cannot. */
function spatialObstacle(
  { spatial, method }: Choices,
  family: keyof typeof spatialOptions,
  id: string,
): string | undefined {
  if (!spatial) return undefined;
  if (!spatialOptions[family].includes(id)) return `${REASONS[family]}.`;
  return method === "ml" && id === "second-order"
    ? "Under ML the spatial model has no second-order MSE, so the bootstrap takes its place."
    : undefined;
}

export function checkSpatialSettings(settings: Choices): void {
  if (!settings.spatial) return;
  for (const family of ["method", "mse", "interval"] as const) {
    const stray = [settings[family]].flat().find((id) => !spatialOptions[family].includes(id));
    if (stray)
      throw new UsageError(
        "not-spatial",
        `${REASONS[family]}. Replace ${quoted(stray)} with ${spatialOptions[family][0]}.`,
        { setting: family },
      );
  }
  if (settings.zeroVariance === "exact")
    throw new UsageError(
      "not-spatial",
      "The spatial model needs every sampling variance to be above zero. Treat a zero as unsampled, or smooth it.",
      { setting: "zeroVariance" },
    );
}

/** The nearest settings that the spatial model allows. Under ML, the bootstrap MSE is the one published. */
export function fittedToSpatial<Given extends Choices>(settings: Given): Given {
  if (!settings.spatial) return settings;
  const method = spatialOptions.method.includes(settings.method) ? settings.method : "reml";
  const kept = settings.mse.filter((id) => !spatialObstacle({ ...settings, method }, "mse", id));
  const first = method === "ml" ? "bootstrap" : "second-order";
  const mse =
    kept[0] === settings.mse[0] && (method === "reml" || kept.includes(first)) ? kept : [...new Set([first, ...kept])];
  return {
    ...settings,
    method,
    mse,
    interval: ["normal"],
    zeroVariance: settings.zeroVariance === "exact" ? "unsampled" : settings.zeroVariance,
  };
}

/** For a menu: each row, with the reason if it cannot be chosen. */
export function withObstacles<Row extends { id: string }>(
  rows: readonly Row[],
  settings: Choices,
  family: keyof typeof spatialOptions,
): (Row & { obstacle?: string })[] {
  return rows.map((row) => ({ ...row, obstacle: spatialObstacle(settings, family, row.id) }));
}
