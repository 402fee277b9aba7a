import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];
/** A Chromium for Linux that comes inside an npm package, with the libraries that a bare system lacks. */
const PACKAGED = "@sparticuz/chromium@143.0.4";
const CACHE = resolve("node_modules/.cache/chromium");
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** CHROME_PATH; else a Chrome or Chromium that is installed; else one obtained now, once. */
export function launchOptions() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH is "${chosen}", and there is no such file.`);
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = chosen || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
  if (found) return { executablePath: found, args: QUIET };
  if (process.platform === "linux" && process.arch === "x64") return { ...packagedChromium(), args: QUIET };
  execSync("npx playwright install --no-shell chromium", { stdio: "inherit" });
  return { executablePath: chromium.executablePath(), args: QUIET };
}

function packagedChromium() {
  const unpacked = join(CACHE, "unpacked");
  if (!existsSync(unpacked)) {
    console.error(`No Chrome or Chromium was found, so ${PACKAGED} is being installed for the tests.`);
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(join(CACHE, "package.json"), "{}");
    execSync(`npm install --prefix . ${PACKAGED}`, { cwd: CACHE, stdio: "inherit" });
    const part = (name) =>
      brotliDecompressSync(readFileSync(join(CACHE, `node_modules/@sparticuz/chromium/bin/${name}.br`)));
    writeFileSync(join(CACHE, "chromium"), part("chromium"), { mode: 0o755 });
    for (const [name, folder] of Object.entries({ al2023: "al2023", fonts: "fonts", swiftshader: "." })) {
      mkdirSync(join(CACHE, folder), { recursive: true });
      execSync("tar -x --no-same-owner", { cwd: join(CACHE, folder), input: part(`${name}.tar`) });
    }
    writeFileSync(
      join(CACHE, "fonts.conf"),
      `<fontconfig><dir>${CACHE}/fonts</dir><cachedir>${CACHE}/font-cache</cachedir></fontconfig>`,
    );
    writeFileSync(unpacked, "");
  }
  return {
    executablePath: join(CACHE, "chromium"),
    env: { ...process.env, LD_LIBRARY_PATH: join(CACHE, "al2023/lib"), FONTCONFIG_PATH: CACHE },
  };
}
