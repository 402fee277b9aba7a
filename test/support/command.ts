import { spawnSync } from "node:child_process";

export const ENTRY = "dist/cli/shrinkage.js";

/** Runs the built command. */
export function shrinkage(line) {
  return spawnSync(process.execPath, [ENTRY, ...line.split(" ")], { encoding: "utf8", maxBuffer: 2 ** 28 });
}

export function shrinkageJson(line) {
  const { status, stdout, stderr } = shrinkage(`${line} --format json`);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
