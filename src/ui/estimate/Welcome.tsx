import type { ReactNode } from "react";
import { examples } from "./examples";
import { FileButton } from "./FileButton";
import { FileNotices } from "./FileNotices";
import { openExample } from "./store";

const sample = [
  ["district", "estimate", "se", "unemployment"],
  ["Ashford", "0.212", "0.041", "0.083"],
  ["Brayton", "0.147", "0.018", "0.052"],
  ["Calder", "", "", "0.067"],
];

export function Welcome(): ReactNode {
  return (
    <main className="welcome">
      <div className="welcome-lead">
        <h1>Better estimates for small areas</h1>
        <p>
          Your survey gives a noisy estimate for each district. Shrinkage borrows strength across them, and says how
          sure it is.
        </p>
      </div>

      <section className="drop-zone" aria-label="Open a file">
        <div className="drop-action">
          <h2>Drop a CSV file of area estimates here</h2>
          <FileButton primary>Choose a file</FileButton>
          <p className="hint">Or paste cells from a spreadsheet. Your data never leave this computer.</p>
        </div>
        <div className="drop-sample">
          <table className="small-table" aria-label="What a file looks like">
            <tbody>
              {sample.map((cells, row) => (
                <tr key={row}>
                  {cells.map((cell, place) =>
                    row === 0 ? (
                      <th key={place} scope="col">
                        {cell}
                      </th>
                    ) : (
                      <td key={place}>{cell}</td>
                    ),
                  )}
                </tr>
              ))}
            </tbody>
          </table>
          <p className="hint">
            One row for each area: its name, the direct estimate, its variance or standard error, and any covariates.
            Leave an unsampled area’s estimate empty.
          </p>
        </div>
      </section>
      <FileNotices />

      <section className="examples" aria-label="Examples">
        <h2>Or open an example</h2>
        <div>
          {examples.map((example) => (
            <button key={example.fileName} className="card example" onClick={() => openExample(example)}>
              <span className={example.kind === "Real data" ? "tag real" : "tag"}>{example.kind}</span>
              <strong>{example.title}</strong>
              <span>{example.description}</span>
            </button>
          ))}
        </div>
      </section>
    </main>
  );
}
