import { inverse, Matrix } from "ml-matrix";
import { SpatialBootstrap } from "../../models/spatial/bootstrap";
import { type SpatialErrors, spatialErrors } from "../../models/spatial/error-parts";
import type { Neighbours } from "../../models/spatial/lattice";
import {
  RHO_BOUND,
  type SpatialInput,
  SpatialModel,
  type SpatialParameters,
  type SpatialSolution,
  spatialStarts,
} from "../../models/spatial/spatial-model";
import { purposes, RandomStream } from "../../numerics/random-stream";
import { addMultiple } from "../../numerics/vectors";
import { errorIn, InputError } from "../../tables/input-error";
import type { BlockFunction } from "../blocks";
import type { Workplace } from "../jobs";
import type { AreaData } from "./area-data";
import { orderByName } from "./resampling";
import type { Options } from "./settings";

export interface SpatialJob {
  kind: "spatial-bootstrap";
  input: SpatialInput;
  response: Float64Array;
  fitted: SpatialParameters;
  drawOrder: Uint32Array;
  count: number;
  blockSize: number;
  seed: number;
}

/** On the model's scale, and in its order of areas. */
export interface SpatialFit extends SpatialSolution, SpatialErrors {
  input: SpatialInput;
  estimate: Float64Array;
  synthetic: Float64Array;
  beta: number[];
  betaSe: number[];
  /** Of the maximum likelihood fit, whatever the method. */
  leastDeviance: number;
}

const PAUSE_EVERY_MILLISECONDS = 100;

/** `neighbours` are by row of the file. */
export async function fitSpatial(
  data: AreaData,
  neighbours: Neighbours,
  method: string,
  independentVariance: number,
  { signal, onProgress }: Workplace,
): Promise<SpatialFit> {
  const input = {
    ...data.input,
    restricted: method === "reml",
    neighbours: Array.from(data.rowOfArea, (row) => neighbours[row].map((other) => data.areaOfRow[other])),
  };
  let pausedAt = Date.now();
  const report = async (share: number): Promise<void> => {
    if (Date.now() - pausedAt < PAUSE_EVERY_MILLISECONDS) return;
    onProgress?.({ task: "Spatial model, per cent", done: Math.round(100 * share), total: 100 });
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    pausedAt = Date.now();
  };
  const model = new SpatialModel(input);
  model.setResponse(data.response);
  const starts = spatialStarts(independentVariance, input.variances);
  onProgress?.({ task: "Spatial model, per cent", done: 0, total: 100 });
  const solution = model.maximise(starts, input.restricted);
  if (Math.abs(solution.rho) > RHO_BOUND - 1e-4) throw atBound(data.fileName, solution.rho);
  await report(0.2);
  const { deviance } = input.restricted
    ? model.maximise(solution.areaVariance > 0 ? [solution] : starts, false, 1e-6)
    : solution;
  model.evaluate(solution, input.restricted);

  const steps = spatialErrors(model, solution);
  let step = steps.next();
  for (; !step.done; step = steps.next()) await report(0.3 + 0.7 * step.value);
  const { covariance, ...parts } = step.value;
  for (const values of Object.values(parts)) values.set(model.toAreas(values));
  const back = inverse(model.design.triangle);
  return {
    ...solution,
    ...parts,
    covariance,
    input,
    estimate: model.toAreas(model.estimates(solution.areaVariance)),
    synthetic: model.toAreas(model.synthetic()),
    beta: back.mmul(Matrix.columnVector(model.coefficients)).getColumn(0),
    betaSe: back.to2DArray().map((row) => Math.hypot(...model.halfSolve(row))),
    leastDeviance: input.variances.reduce((total, variance) => total + Math.log(2 * Math.PI * variance), deviance),
  };
}

function atBound(fileName: string, rho: number): InputError {
  const cause =
    rho > 0
      ? "a trend across the whole map, which a covariate should explain"
      : "too few areas, or a wrong list of neighbours";
  return errorIn(
    fileName,
    "rho-at-bound",
    `the spatial correlation ρ (rho) runs to its bound of ${rho > 0 ? "1" : "−1"}, where the model does not exist and its MSEs mean nothing. The usual cause is ${cause}. Mend that, or use the independent model.`,
    { setting: "spatial" },
  );
}

/** The last entry of a block counts its refits that did not converge. */
export function prepareSpatialBootstrap({
  input,
  response,
  fitted,
  drawOrder,
  count,
  blockSize,
  seed,
}: SpatialJob): BlockFunction {
  const bootstrap = new SpatialBootstrap(input, response, fitted, drawOrder);
  return (block) => {
    const sums = new Float64Array(drawOrder.length + 1);
    for (let replicate = block * blockSize; replicate < Math.min(count, (block + 1) * blockSize); replicate++) {
      if (!bootstrap.addReplicate(new RandomStream(seed, purposes.bootstrap, replicate), sums))
        sums[drawOrder.length]++;
    }
    return sums;
  };
}

export async function bootstrapSpatial(
  data: AreaData,
  { input, areaVariance, rho }: SpatialFit,
  { replicates: count, seed }: Options,
  { runner, signal, onProgress }: Workplace,
): Promise<{ mse: Float64Array; failures: number }> {
  const areaCount = data.names.length;
  const blockSize = Math.ceil(500 / areaCount);
  const sums = new Float64Array(areaCount + 1);
  await runner.run({
    job: {
      kind: "spatial-bootstrap",
      input,
      response: data.response,
      fitted: { areaVariance, rho },
      drawOrder: orderByName(data),
      count,
      blockSize,
      seed,
    },
    from: 0,
    to: Math.ceil(count / blockSize),
    signal,
    merge(result, block) {
      addMultiple(sums, result, 1);
      onProgress?.({ task: "Bootstrap MSE", done: Math.min(count, (block + 1) * blockSize), total: count });
    },
  });
  return { mse: sums.slice(0, areaCount).map((sum) => sum / count), failures: sums[areaCount] };
}
