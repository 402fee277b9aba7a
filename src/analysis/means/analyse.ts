import { byId } from "../../models/described";
import type { AreaMeans } from "../../models/nested-error/eblup";
import { MeanEstimation, meanEstimators } from "../../models/nested-error/estimators";
import { fitMixed, type MixedFit } from "../../models/nested-error/mixed-fit";
import { sampleMeans } from "../../models/nested-error/weighted-means";
import { publicationFlags } from "../flags";
import type { Sources } from "../source-files";
import { DIRECT, type Estimates, type Quantity, withIntervals } from "../unit-level/result";
import { explainingFailure } from "../unit-level/survey-records";
import { summariseMixedFit } from "./fit-summary";
import { readMeansData } from "./means-data";
import type { MeansResult } from "./result";
import { checkMeansSettings, type MeansSettings } from "./settings";
import { meansWarnings } from "./warnings";
import { recordsWithWeights, weightSets } from "./weight-sets";

export interface MeansAnalysis {
  result: MeansResult;
  /** The survey's file with the weights added, as pieces of CSV. */
  weightedRecords(): Iterable<string>;
}

/** (survey, population, settings) → result. The app and the command both come through here. */
export function analyseMeans({ main, covariates }: Sources, settings: MeansSettings): MeansAnalysis {
  const join = checkMeansSettings(settings);
  if (!covariates) throw new Error("the population file is not open.");
  const data = readMeansData(main, covariates, settings, join);
  const { design, variables, areaCount } = data;
  const fitVariable = (place: number): MixedFit =>
    explainingFailure(main.fileName, variables[place].name, () => fitMixed(design, variables[place].values));
  const estimation = new MeanEstimation(design, fitVariable, data.group);
  const estimators = settings.estimators.map((id) => byId(meanEstimators, id));

  const finished = (estimator: { id: string; name: string }, { estimate, mse }: AreaMeans): Estimates =>
    withIntervals(estimator, { estimate: estimate.slice(0, areaCount), mse: mse.slice(0, areaCount) }, settings.level);
  const quantities = data.studied.map((place): Quantity => {
    const { name, values } = variables[place];
    const estimates = estimators.map((estimator) => finished(estimator, estimation.means(estimator, place)));
    return {
      id: name,
      name: `Mean of ${name}`,
      isRate: values.every((value) => value >= 0 && value <= 1),
      direct: finished(DIRECT, sampleMeans(design, values)),
      estimators: estimates,
      flags: settings.flags && publicationFlags(estimates[0].estimate, estimates[0].mse, settings.flags),
    };
  });
  const sets = weightSets(data, estimation, estimators);
  const result: MeansResult = {
    kind: "means",
    settings,
    fileName: main.fileName,
    covariatesFileName: covariates.fileName,
    warnings: data.warnings,
    names: data.names.slice(0, areaCount),
    counts: design.counts.slice(0, areaCount),
    sizes: design.population.sizes.slice(0, areaCount),
    recordCount: data.rows.length,
    quantities,
    fits: data.studied.map((place) => summariseMixedFit(data, variables[place].name, estimation.fit(place), settings)),
    weights: sets.map(({ summary }) => summary),
  };
  result.warnings.push(...meansWarnings(result, data, estimation));
  return { result, weightedRecords: () => recordsWithWeights(main, data, sets) };
}
