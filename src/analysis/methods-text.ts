/** docs/methods.md is the Methods screen too. Its lists of estimators are written from the table, between comments. */
import type { Described } from "../models/described";
import { intervalMethods, mseEstimators, varianceMethods } from "../models/fay-herriot/estimators";
import { meanEstimators } from "../models/nested-error/estimators";
import { povertyEstimators } from "../models/poverty/estimators";

const FAMILIES: Record<string, readonly (Described & { studiesOnly?: boolean })[]> = {
  method: varianceMethods,
  mse: mseEstimators,
  interval: intervalMethods,
  means: meanEstimators,
  poverty: povertyEstimators,
};

export function withEstimators(markdown: string): string {
  return markdown.replace(/(<!-- estimators: (\w+) -->).*?(<!-- end -->)/gs, (_, opening, family, closing) => {
    const entries = FAMILIES[family].flatMap(({ id, name, hint, formula, citation, studiesOnly }) => [
      `### <a id="${family}-${id}"></a>${name} (\`${id}\`)`,
      `${hint}${studiesOnly ? " Offered in studies only." : ""} _${citation}._`,
      `$$\n${formula}\n$$`,
    ]);
    return [opening, ...entries, closing].join("\n\n");
  });
}
