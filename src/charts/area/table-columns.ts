import { intervalName, levelName } from "../../analysis/area/estimator-names";
import { type AreaResult, directCv, directError, modelError } from "../../analysis/area/result";
import { byId } from "../../models/described";
import { intervalMethods, mseEstimators } from "../../models/fay-herriot/estimators";
import { formatCount, formatFixed, formatPercent, type Formatter } from "../format";
import { resultFormats } from "../result-formats";
import { figuresColumn, flagColumn, type TableColumn } from "../table-column";
import { mseParts } from "./mse-parts";

/** Every column but the area's name. */
export function tableColumns(result: AreaResult): TableColumn[] {
  const { value, squared } = resultFormats(result);
  const { settings, truth, model, flags } = result;
  const columns: TableColumn[] = [];
  let group: TableColumn["group"] = "Estimates";
  const add = (
    key: string,
    headings: string[],
    source: Float64Array | ((row: number) => number),
    format: Formatter,
    shownAtFirst = false,
  ): void =>
    void columns.push({
      ...figuresColumn(group, key, headings, source, format, shownAtFirst),
      isKeyFigure: key === "estimate",
    });
  const addFlag = (key: string, [heading, subheading]: string[], flags: Uint8Array, shownAtFirst: boolean): void => {
    columns.push({
      key,
      heading,
      subheading,
      group,
      shownAtFirst,
      cell: (row) => flags[row] === 1,
      text: (row) => (flags[row] ? "Yes" : "No"),
    });
  };
  const percent = (fraction: number): string => formatPercent(fraction, 1);

  if (result.recordCounts) add("n", ["Sample", "size"], result.recordCounts, formatCount, true);
  add("direct", ["Direct", "estimate"], result.direct, value, true);
  add("direct_se", ["Direct", "std. error"], (row) => directError(result, row), value, true);
  add("direct_cv", ["Direct", "CV"], (row) => directCv(result, row), percent);
  add("variance", ["Direct", "variance"], result.variance, squared);
  add("estimate", ["Model", "estimate"], result.estimate, value, true);
  if (result.benchmarked) add("benchmarked", ["Benchmarked", "estimate"], result.benchmarked.values, value, true);
  add("root_mse", ["Model", "std. error"], (row) => modelError(result, row), value, true);
  add("cv", ["Model", "CV"], result.cv, percent, true);
  add("synthetic", ["Regression", "prediction"], result.synthetic, value);
  add("shrinkage", ["Regression", "weight"], result.shrinkage, percent);
  add("residual", ["Residual", "standardised"], result.residual, (residual) => formatFixed(residual, 2));
  if (truth) add("truth", ["True", "value"], truth, value);
  addFlag(
    "sampled",
    ["Sampled", "in the fit"],
    result.sampled,
    model.sampledCount < model.areaCount && !result.recordCounts,
  );

  group = "Intervals";
  for (const [id, { lower, upper, capped }] of Object.entries(result.intervals)) {
    const published = id === settings.interval[0];
    add(`lower_${id}`, [intervalName(id), `lower ${levelName(settings.level)}`], lower, value, published);
    add(`upper_${id}`, [intervalName(id), `upper ${levelName(settings.level)}`], upper, value, published);
    if (byId(intervalMethods, id).hasCap)
      addFlag(`capped_${id}`, [intervalName(id), "capped"], capped, published && capped.includes(1));
  }

  group = "MSE";
  for (const [id, mse] of Object.entries(result.mse))
    add(`mse_${id}`, [byId(mseEstimators, id).name, "MSE"], mse, squared);
  for (const { key, symbol } of mseParts) add(key, [symbol, "part of MSE"], result[key], squared);

  return flags ? [...columns, flagColumn(flags)] : columns;
}
