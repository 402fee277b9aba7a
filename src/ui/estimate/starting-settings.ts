import { type AreaSettings, defaultOptions, type Options } from "../../analysis/area/settings";
import type { TableSummary } from "../../analysis/area/workbench";

/** The command's defaults, with a few more MSE estimators so that the MSE view opens on a comparison. */
export const startingOptions: Options = { ...defaultOptions, mse: ["second-order", "naive", "rao", "jy"] };

/** A corrected or updated file keeps the user's settings, if it has the columns that they name. */
export function settingsForFile(
  table: TableSummary,
  previous?: { table: TableSummary; settings: AreaSettings },
): { settings: AreaSettings; guessed: boolean } {
  if (previous) {
    const { area, estimate, uncertainty, truth, covariates, factors } = previous.settings;
    const used = [area, estimate, uncertainty, ...covariates, ...factors, ...(truth ? [truth] : [])];
    if (used.every((name) => table.columns.some((column) => column.name === name))) {
      // Answers about how one file writes its numbers must not be applied to another in silence.
      const answers =
        table.fileName === previous.table.fileName
          ? {}
          : { decimal: undefined, cvUnit: undefined, unmarkedUnit: undefined };
      return { settings: { ...previous.settings, ...answers }, guessed: false };
    }
  }
  return { settings: { ...startingOptions, ...table.guessedRoles }, guessed: true };
}
