import { searchCovariates } from "../../analysis/area/search";
import { counted } from "../../tables/input-error";
import { numberColumn } from "../../tables/write-csv";
import { areaFlags, readAreaInput } from "../area-flags";
import { commonFlags, outputFormat } from "../common-flags";
import { readingFlags } from "../files";
import type { Command } from "../flags";
import { sourcesOf } from "../input";
import { printReport } from "../print";

const NOT_USED = ["no-intercept", "truth", "method", "mse", "interval", "level", "replicates"];

export const searchCommand: Command = {
  name: "search",
  operands: ["FILE"],
  summary: "Rank subsets of --covariates and --factors by AIC or BIC",
  flags: [
    { name: "criterion", value: "aic|bic", help: "What to rank by (default: bic)" },
    ...areaFlags.filter(({ name }) => !NOT_USED.includes(name)),
    ...readingFlags,
    ...commonFlags,
  ],
  async run(given) {
    const format = outputFormat(given);
    const criterion = given.choice("criterion", ["aic", "bic"]) ?? "bic";
    const input = await readAreaInput(given);
    const { covariates, factors } = input.settings;
    const { models, warnings, ...model } = await searchCovariates(
      sourcesOf(input),
      input.settings,
      { covariates, factors, criterion },
      {},
    );
    const figures = {
      coefficients: "coefficientCount",
      A: "areaVariance",
      aic: "aic",
      bic: "bic",
      largest_vif: "largestInflation",
    } as const;
    const columns = [
      { key: "rank", cell: (row: number) => row + 1 },
      ...(["covariates", "factors"] as const).map((key) => ({ key, cell: (row: number) => models[row][key].join() })),
      ...Object.entries(figures).map(([key, figure]) =>
        numberColumn(
          key,
          models.map((ranked) => ranked[figure]),
        ),
      ),
    ];
    const summary = `${model.exhaustive ? "All subsets" : "Stepwise search"}: ${counted(model.fittedCount, "model")} fitted by ML, ranked by ${criterion.toUpperCase()}`;
    await printReport({ model, warnings, summary, columns, rowCount: models.length }, format);
  },
};
