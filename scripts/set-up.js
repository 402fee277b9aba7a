// Installs the locked dependencies unless they are in place, so that each of the README's commands stands alone.
// It runs before anything is installed, which is why it is plain JavaScript.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */

/** @type {(path: string) => Packages} */
const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {});

/** @type {(path: string) => string | undefined} */
const installedVersion = (path) =>
  existsSync(`${path}/package.json`) ? JSON.parse(readFileSync(`${path}/package.json`, "utf8")).version : undefined;

const locked = Object.entries(packagesIn("package-lock.json")).filter(([path, { optional }]) => path && !optional);
if (locked.some(([path, { version }]) => installedVersion(path) !== version)) {
  // During "npm install --global <git URL>" npm hands its own mode down to this script; the build needs a local install.
  const command = "npm ci --ignore-scripts --include=dev --global=false --location=project --prefix=. --dry-run=false";
  process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}

// In that same case npm links its temporary clone where the package belongs, unpacks the package through the link,
// and then deletes the clone. Putting the empty folder back lets the package land where it should.
const {
  npm_config_global: isGlobal,
  npm_config_global_prefix: prefix = "",
  _PACOTE_NO_PREPARE_: isGitInstall,
} = process.env;
const home = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "shrinkage");
if (
  isGlobal &&
  isGitInstall &&
  lstatSync(home, { throwIfNoEntry: false })?.isSymbolicLink() &&
  realpathSync(home) === realpathSync(".")
) {
  unlinkSync(home);
  mkdirSync(home);
}
