import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { problemCsv } from "../support/problems";

/** [package, milliseconds] for each of metafor and sae that is installed. */
export function timePeers(problem, task, repeats) {
  const file = "node_modules/.cache/bench/problem.csv";
  writeFileSync(file, `${problemCsv(problem)}\n`);
  const { stdout, stderr, error } = spawnSync("Rscript", ["test/bench/peers.R", file, task, String(repeats)], {
    encoding: "utf8",
  });
  if (error || !stdout)
    console.log(
      `  (R was not timed: ${error ? "Rscript is not installed" : stderr.trim() || "neither metafor nor sae is installed"})`,
    );
  return [...(stdout ?? "").matchAll(/^(\w+) (\S+)/gm)].map(([, name, milliseconds]) => [name, Number(milliseconds)]);
}
