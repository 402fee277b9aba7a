import type { ReactNode } from "react";
import type { AreaResult } from "../../analysis/area/result";
import { counted } from "../../tables/input-error";
import { Notice } from "../controls/Notice";
import { changeSettings, publish } from "./store";
import { focusSummary } from "./Summary";

/** Warnings that only say what was done, and call for no decision. */
const NOTES = new Set([
  "unsampled",
  "excluded",
  "sheet-assumed",
  "missing-values",
  "rows-set-aside",
  "renamed-columns",
  "percent",
  "encoding-assumed",
]);

const CURES: Record<string, { label: string; apply(): void } | undefined> = {
  "zero-a": { label: "Use adjusted REML", apply: () => changeSettings({ method: "adjusted-reml" }) },
  overcorrected: {
    label: "Use the safer ones",
    apply: () => changeSettings({ mse: ["bootstrap", "second-order"], interval: ["adjusted"] }),
  },
  "rate-outside": { label: "Use the arcsine scale", apply: () => changeSettings({ transform: "arcsine" }) },
  "below-zero": { label: "Use the log scale", apply: () => changeSettings({ transform: "log" }) },
  "at-edge": { label: "Use the bootstrap MSE", apply: () => publish("mse", "bootstrap") },
  "small-a": { label: "Use the adjusted interval", apply: () => publish("interval", "adjusted") },
};

export function Warnings({ result }: { result: AreaResult }): ReactNode {
  // Caps are told beside the intervals. At zero, a better estimate of A is the first cure, and other advice can wait.
  const shown = result.warnings.filter(
    ({ code }) => code !== "capped" && !(code === "small-a" && result.model.A === 0),
  );
  const notes = shown.filter(({ code }) => NOTES.has(code));
  const warnings = shown.filter(({ code }) => !NOTES.has(code));
  const noteList = notes.map(({ message }) => (
    <Notice key={message} tone="note">
      {message}
    </Notice>
  ));
  return (
    <>
      {warnings.map(({ code, message }) => {
        // Most cures rest on an adjusted likelihood, which needs a few areas to spare.
        const cure = result.model.sampledCount > result.model.terms.length + 2 ? CURES[code] : undefined;
        return (
          <Notice
            key={message}
            tone="warning"
            actions={
              cure && (
                <button
                  onClick={() => {
                    focusSummary();
                    cure.apply();
                  }}
                >
                  {cure.label}
                </button>
              )
            }
          >
            {message}
          </Notice>
        );
      })}
      {notes.length > 2 ? (
        <details className="notes">
          <summary>{counted(notes.length, "note")} on the file and the results</summary>
          {noteList}
        </details>
      ) : (
        noteList
      )}
    </>
  );
}
