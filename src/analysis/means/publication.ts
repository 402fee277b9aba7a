import { byId } from "../../models/described";
import { meanEstimators } from "../../models/nested-error/estimators";
import { counted, listed } from "../../tables/input-error";
import { finiteCell, type OutputColumn } from "../../tables/write-csv";
import { levelName } from "../area/estimator-names";
import { describeFlags, flagNames } from "../flags";
import { givenSettings } from "../given-settings";
import { commonSettings, describeFormula, type Publication } from "../unit-level/publication";
import type { Quantity } from "../unit-level/result";
import type { MeansResult } from "./result";
import { type MeansSettings, weightingVariables } from "./settings";

export const randomParts = [
  { id: "intercept", name: "Intercept", words: () => "a random intercept" },
  {
    id: "both",
    name: "Intercept and slope",
    words: (slope?: string) => `a random intercept and a correlated random slope on ${slope}`,
  },
  { id: "slope", name: "Slope alone", words: (slope?: string) => `a random slope on ${slope}` },
] as const;

export function randomPartOf({ randomIntercept, randomSlope }: MeansSettings): (typeof randomParts)[number] {
  return randomParts[randomSlope === undefined ? 0 : randomIntercept ? 1 : 2];
}

export function publishMeans(result: MeansResult): Publication {
  const { settings, names, quantities } = result;
  return {
    title: `Small area means of ${listed(
      quantities.map(({ id }) => id),
      4,
    )}`,
    methods: meansMethods(result),
    settings: givenSettings({
      ...commonSettings(result, settings, meanEstimators),
      Values: settings.values.join("; "),
      "Population size": settings.size ?? "Counted from the file’s rows",
      Intercept: settings.intercept ? "Yes" : "No",
      "Random effects": randomPartOf(settings).name,
      "Random slope": settings.randomSlope,
      "Weights from": weightingVariables(settings).join("; "),
    }),
    columns: meansColumns(result),
    rowCount: names.length * quantities.length,
  };
}

/** A row for each area, for one variable after another. */
function meansColumns({ names, counts, sizes, quantities }: MeansResult): OutputColumn[] {
  const [areaOf, quantityOf] = [
    (row: number): number => row % names.length,
    (row: number): Quantity => quantities[Math.floor(row / names.length)],
  ];
  const numbers = (key: string, values: (quantity: Quantity) => Float64Array): OutputColumn => ({
    key,
    cell: (row) => finiteCell(values(quantityOf(row))[areaOf(row)]),
  });
  const [{ estimators, flags }] = quantities;
  return [
    { key: "area", cell: (row) => names[areaOf(row)] },
    { key: "variable", cell: (row) => quantityOf(row).id },
    numbers("n", () => counts),
    numbers("size", () => sizes),
    ...(["estimate", "mse"] as const).map((part) => numbers(`${part}_direct`, ({ direct }) => direct[part])),
    ...estimators.flatMap(({ id }, place) =>
      (["estimate", "mse", "lower", "upper"] as const).map((part) =>
        numbers(`${part}_${id}`, (quantity) => quantity.estimators[place][part]),
      ),
    ),
    ...(flags ? [{ key: "flag", cell: (row: number) => flagNames[quantityOf(row).flags?.[areaOf(row)] ?? 2] }] : []),
  ];
}

function meansMethods({ settings, recordCount, counts }: MeansResult): string {
  const { estimators, flags } = settings;
  const weighted = estimators.map((id) => byId(meanEstimators, id)).filter(({ weights }) => weights);
  const group = weightingVariables(settings);
  const sentences = [
    `A linear mixed model with ${describeFormula(settings)}, and ${randomPartOf(settings).words(settings.randomSlope)} for each area, was fitted by REML to ${counted(recordCount, "record")}; ${counts.filter(Boolean).length.toLocaleString("en")} of the ${counted(counts.length, "area")} were sampled. Design weights were not used.`,
    estimators.includes("eblup") &&
      "The EBLUP is that of Battese, Harter and Fuller (1988), with a second-order MSE after Prasad and Rao (1990).",
    weighted.length > 0 &&
      `${listed(weighted.map(({ name }) => name))} ${weighted.length > 1 ? "are model-based direct estimators" : "is a model-based direct estimator"} of Chambers and Chandra, with their robust MSE.`,
    group.length > 0 && `Multi-purpose weights were based on ${listed(group, Infinity)}.`,
    `The ${levelName(settings.level)} intervals are normal ones.`,
    flags && `${byId(meanEstimators, estimators[0]).name} estimates are flagged as ${describeFlags(flags)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
