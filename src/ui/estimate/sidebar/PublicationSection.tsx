import type { ReactNode } from "react";
import { levelName } from "../../../analysis/area/estimator-names";
import { looksLikeProportions, publishedMse } from "../../../analysis/area/result";
import type { Benchmark, Flags } from "../../../analysis/area/settings";
import { flagPresets } from "../../../analysis/area/starting-settings";
import { formatNumber } from "../../../charts/format";
import { median } from "../../../numerics/summaries";
import { MethodsLink } from "../../controls/MethodsLink";
import { NumberField } from "../../controls/NumberField";
import { SelectField } from "../../controls/SelectField";
import { changeSettings, useErrors, useEstimate, type Work } from "../store";
import { choicesOf, columnsOf } from "./columns";

const benchmarks = [
  { id: "", name: "None" },
  { id: "ratio", name: "By ratio" },
  { id: "difference", name: "By difference" },
] as const;

export function PublicationSection({ work }: { work: Work }): ReactNode {
  return (
    <section aria-label="Publication" className="compact">
      <h2>Publication</h2>
      <FlagFields flags={work.settings.flags} />
      <BenchmarkFields work={work} />
    </section>
  );
}

function FlagFields({ flags }: { flags?: Flags }): ReactNode {
  const result = useEstimate((state) => state.result);
  const error = useErrors()("flags");
  const isRate = result !== undefined && looksLikeProportions(result);
  // For other quantities there is no convention, so the thresholds start from the errors at hand.
  const caution =
    isRate || !result ? 0.05 : Number((1.5 * Math.sqrt(median(publishedMse(result)))).toPrecision(1)) || 1;
  const presets = flagPresets.map((preset) => ({
    name: `CV, ${[...new Set([preset.caution, preset.suppress])].map(levelName).join(" and ")}`,
    flags: preset,
  }));
  const preset = presets.find(
    (one) => flags?.measure === "cv" && one.flags.caution === flags.caution && one.flags.suppress === flags.suppress,
  );
  const own = flags?.measure === "cv" && !preset ? [{ name: "CV, your own", flags }] : [];
  const byError = {
    name: "Standard error",
    flags: flags?.measure === "se" ? flags : { measure: "se" as const, caution, suppress: 2 * caution },
  };
  const choices = [{ name: "None", flags: undefined }, ...presets, ...own, byError];
  const current = preset ?? choices.find((choice) => choice.flags === flags);
  const percent = flags?.measure === "cv";
  return (
    <>
      <SelectField
        label="Flag by"
        choices={choices.map(({ name }) => ({ id: name, name }))}
        value={current?.name}
        hint={
          percent &&
          isRate &&
          "For proportions the CV misleads: 2 % and 98 % are equally well known, yet only the first is flagged. Consider the standard error."
        }
        onChange={(name) => changeSettings({ flags: choices.find((choice) => choice.name === name)?.flags })}
      />
      {flags && (
        <>
          <NumberField
            label={`Caution above${percent ? " (%)" : ""}`}
            percent={percent}
            value={flags.caution}
            error={error}
            onChange={(value) =>
              changeSettings({ flags: { ...flags, caution: value, suppress: Math.max(value, flags.suppress) } })
            }
          />
          <NumberField
            label={`Suppress above${percent ? " (%)" : ""}`}
            percent={percent}
            value={flags.suppress}
            onChange={(value) =>
              changeSettings({ flags: { ...flags, caution: Math.min(value, flags.caution), suppress: value } })
            }
          />
        </>
      )}
    </>
  );
}

function BenchmarkFields({ work }: { work: Work }): ReactNode {
  const { benchmark } = work.settings;
  const errorFor = useErrors();
  const done = useEstimate(({ result, status }) => (status === "current" ? result?.benchmarked : undefined));
  const sizes = columnsOf(work).area.filter(({ numeric }) => numeric);
  const size = sizes.find(({ name }) => name === "N" || /^pop|population/i.test(name))?.name ?? "";
  const change = (changes: Partial<Benchmark>): void =>
    changeSettings({ benchmark: { method: "ratio", size, ...benchmark, ...changes } });
  return (
    <>
      <SelectField
        label="Benchmark"
        choices={benchmarks}
        value={benchmark?.method ?? ""}
        hint={
          benchmark && (
            <>
              Makes the estimates’ weighted mean equal a figure that is already published.{" "}
              <MethodsLink to="benchmarking-and-flags" about="benchmarking" />
            </>
          )
        }
        error={errorFor("benchmark")}
        onChange={(method) => (method ? change({ method }) : changeSettings({ benchmark: undefined }))}
      />
      {benchmark && (
        <>
          <SelectField
            label="Area size"
            choices={choicesOf(sizes)}
            value={benchmark.size}
            error={errorFor("size")}
            onChange={(name) => change({ size: name })}
          />
          <NumberField
            label="Target"
            placeholder="Direct mean"
            value={benchmark.target}
            hint={
              done &&
              `From ${formatNumber(done.modelMean, 5)} to ${formatNumber(done.target, 5)}. The table has the benchmarked estimates.`
            }
            error={errorFor("target")}
            onChange={(target) => change({ target })}
            onClear={() => change({ target: undefined })}
          />
        </>
      )}
    </>
  );
}
