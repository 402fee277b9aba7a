/** The saved analysis. A change to what it means needs a new version, a migration and a fixture. */
import * as v from "valibot";
import { mapLayerIds } from "../map/settings";

export const FORMAT = "shrinkage-analysis";
/** Version 1 had only the kind "area". It is read as it is, since later versions add to it and change nothing. */
export const VERSION = 2;

const names = v.array(v.string());
const name = v.optional(v.string());
const number = v.optional(v.number());
const unit = v.optional(v.picklist(["fraction", "percent"]));

const matches = v.array(v.strictTuple([v.string(), v.string()]));

const common = {
  area: v.string(),
  join: v.optional(v.strictObject({ area: v.string(), matches })),
  covariates: names,
  factors: names,
  decimal: v.optional(v.picklist(["point", "comma"])),
  map: v.optional(
    v.strictObject({
      builtIn: v.optional(v.picklist(["us-states", "us-counties"])),
      key: name,
      matches,
      layer: v.picklist(mapLayerIds),
      threshold: number,
    }),
  ),
  level: v.number(),
  flags: v.optional(v.strictObject({ measure: v.picklist(["cv", "se"]), caution: v.number(), suppress: v.number() })),
};

const areaSettings = v.strictObject({
  ...common,
  estimate: v.string(),
  uncertainty: v.string(),
  uncertaintyKind: v.optional(v.picklist(["variance", "se", "cv", "moe"])),
  truth: name,
  moeLevel: number,
  cvUnit: unit,
  unmarkedUnit: unit,
  records: v.optional(
    v.strictObject({
      value: v.string(),
      weight: name,
      strata: name,
      psu: name,
      indicator: v.picklist(["mean", "fgt0", "fgt1", "fgt2"]),
      povertyLine: number,
      varianceMethod: v.picklist(["linearised", "simple"]),
    }),
  ),
  excluded: names,
  spatial: v.optional(v.boolean()),
  gvf: v.boolean(),
  gvfSize: name,
  transform: v.picklist(["none", "log", "arcsine"]),
  effectiveSize: name,
  intercept: v.boolean(),
  method: v.string(),
  mse: names,
  interval: names,
  replicates: v.number(),
  seed: v.number(),
  zeroVariance: v.picklist(["unsampled", "smooth", "exact"]),
  benchmark: v.optional(
    v.strictObject({ method: v.picklist(["ratio", "difference"]), size: v.string(), target: number }),
  ),
});

const meansSettings = v.strictObject({
  ...common,
  estimators: names,
  values: names,
  size: name,
  intercept: v.boolean(),
  randomIntercept: v.boolean(),
  randomSlope: name,
  weightsFrom: names,
  skipUnmatched: v.boolean(),
});

const povertySettings = v.strictObject({
  ...common,
  estimators: names,
  subarea: name,
  welfare: v.string(),
  weight: name,
  householdSize: name,
  link: name,
  line: v.strictObject({ kind: v.picklist(["amount", "share"]), value: number }),
  shift: v.number(),
  indicators: names,
  censuses: v.number(),
  replicates: v.number(),
  seed: v.number(),
  by: v.picklist(["area", "subarea"]),
  skipIncomplete: v.boolean(),
});

const file = v.strictObject({
  name: v.string(),
  bytes: v.number(),
  sha256: v.pipe(v.string(), v.regex(/^[\da-f]{64}$/)),
  options: v.strictObject({
    encoding: name,
    separator: name,
    sheet: name,
    headerRow: number,
    keepAllRows: v.optional(v.boolean()),
  }),
  /** The file itself, in base 64, unless it is large or confidential. */
  data: name,
});

const envelope = {
  format: v.literal(FORMAT),
  version: v.picklist([1, VERSION]),
  files: v.strictObject({
    main: file,
    covariates: v.optional(file),
    boundaries: v.optional(file),
    neighbours: v.optional(file),
  }),
};

export const savedSchema = v.variant("kind", [
  v.strictObject({ ...envelope, kind: v.literal("area"), settings: areaSettings }),
  v.strictObject({ ...envelope, kind: v.literal("means"), settings: meansSettings }),
  v.strictObject({ ...envelope, kind: v.literal("poverty"), settings: povertySettings }),
]);
