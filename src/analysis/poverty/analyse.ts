import { byId } from "../../models/described";
import type { CensusEstimates } from "../../models/poverty/census-work";
import { povertyEstimators } from "../../models/poverty/estimators";
import { povertyIndicators } from "../../models/poverty/indicators";
import { keyWithout } from "../given-settings";
import type { Workplace } from "../jobs";
import type { Sources } from "../source-files";
import { explainingFailure } from "../unit-level/survey-records";
import { bootstrapOverCensus, estimateOverCensus } from "./census-runs";
import { summariseNestedFit } from "./fit-summary";
import { type PovertyData, readPovertyData } from "./poverty-data";
import { povertyQuantities } from "./quantities";
import type { EstimatorFigures, PovertyResult } from "./result";
import { checkPovertySettings, type PovertySettings } from "./settings";
import { povertyWarnings } from "./warnings";

/** Each estimator's figures for all areas and subareas, by everything that they depend on besides the data. */
type Computed = Map<string, CensusEstimates | { mse: Float64Array; failures: number }>;

export interface PovertyAnalysis {
  sources: Sources;
  data: PovertyData;
  computed: Computed;
  result: PovertyResult;
}

/** (survey, census, settings) → result. The app and the command both come through here. `previous` is reused where it still applies. */
export async function analysePoverty(
  sources: Sources,
  settings: PovertySettings,
  workplace: Workplace,
  previous?: PovertyAnalysis,
): Promise<PovertyAnalysis> {
  const join = checkPovertySettings(settings);
  const { main, census } = sources;
  if (!census) throw new Error("the census is not open.");
  const isSame =
    previous?.sources.main === main &&
    previous.sources.census === census &&
    dataKey(previous.result.settings) === dataKey(settings);
  const data = isSame ? previous.data : await readPovertyData(main, census, settings, join, workplace);
  const { model, line } = data.survey;
  const { areaVariance, subareaVariance, unitVariance } = explainingFailure(
    main.fileName,
    settings.welfare,
    () => model.fit,
  );

  const { shift, seed, censuses, replicates } = settings;
  const withRanks = povertyIndicators.some(({ id, needsRanks }) => needsRanks && settings.indicators.includes(id));
  const options = { measure: { line, shift, withRanks }, seed, censuses };
  const computed: Computed = new Map();
  const once = async <Value extends NonNullable<ReturnType<Computed["get"]>>>(
    name: unknown[],
    work: () => Promise<Value>,
  ): Promise<Value> => {
    const key = JSON.stringify([name, options]);
    const value = ((isSame ? previous.computed.get(key) : undefined) as Value | undefined) ?? (await work());
    computed.set(key, value);
    return value;
  };
  const figures: EstimatorFigures[] = [];
  for (const estimator of settings.estimators.map((id) => byId(povertyEstimators, id))) {
    const estimates = await once([estimator.id], () =>
      estimateOverCensus(data.census, model, estimator, options, workplace),
    );
    const errors =
      replicates > 0
        ? await once([estimator.id, replicates], () =>
            bootstrapOverCensus(data.census, model, estimator, options, replicates, workplace),
          )
        : {};
    figures.push({ estimator, ...estimates, ...errors });
  }

  const result: PovertyResult = {
    kind: "poverty",
    settings,
    fileName: main.fileName,
    covariatesFileName: census.file.head.fileName,
    warnings: [...data.warnings],
    ...povertyQuantities(data, figures, settings),
    recordCount: model.levels.length,
    censusCount: data.layout.subareaStarts[data.layout.subareaNames.length],
    line,
    variances: { areaVariance, subareaVariance, unitVariance },
    fits: [summariseNestedFit(data, settings)],
    comparisons: data.comparisons,
    join: data.join,
  };
  result.warnings.push(...povertyWarnings(result, data, figures));
  return { sources, data, computed, result };
}

/** The settings that decide which numbers the model sees. */
function dataKey(settings: PovertySettings): string {
  return keyWithout(settings, [
    "estimators",
    "indicators",
    "censuses",
    "replicates",
    "seed",
    "by",
    "level",
    "flags",
    "map",
  ]);
}
