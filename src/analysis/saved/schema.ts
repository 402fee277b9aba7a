/** The saved analysis, version 1. A change to what it means needs a new version, a migration and a fixture. */
import * as v from "valibot";

export const FORMAT = "shrinkage-analysis";
export const VERSION = 1;

const names = v.array(v.string());
const name = v.optional(v.string());
const number = v.optional(v.number());
const unit = v.optional(v.picklist(["fraction", "percent"]));

export const settingsSchema = v.strictObject({
  area: v.string(),
  estimate: v.string(),
  uncertainty: v.string(),
  uncertaintyKind: v.optional(v.picklist(["variance", "se", "cv", "moe"])),
  covariates: names,
  factors: names,
  truth: name,
  moeLevel: number,
  cvUnit: unit,
  unmarkedUnit: unit,
  decimal: v.optional(v.picklist(["point", "comma"])),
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
  join: v.optional(v.strictObject({ area: v.string(), matches: v.array(v.strictTuple([v.string(), v.string()])) })),
  excluded: names,
  gvf: v.boolean(),
  gvfSize: name,
  transform: v.picklist(["none", "log", "arcsine"]),
  effectiveSize: name,
  intercept: v.boolean(),
  method: v.string(),
  mse: names,
  interval: names,
  level: v.number(),
  replicates: v.number(),
  seed: v.number(),
  zeroVariance: v.picklist(["unsampled", "smooth", "exact"]),
  benchmark: v.optional(
    v.strictObject({ method: v.picklist(["ratio", "difference"]), size: v.string(), target: number }),
  ),
  flags: v.optional(v.strictObject({ measure: v.picklist(["cv", "se"]), caution: v.number(), suppress: v.number() })),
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

export const savedSchema = v.strictObject({
  format: v.literal(FORMAT),
  version: v.literal(VERSION),
  kind: v.literal("area"),
  settings: settingsSchema,
  files: v.strictObject({ main: file, covariates: v.optional(file) }),
});
