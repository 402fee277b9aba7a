import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin, type UserConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { CONTENT_POLICY } from "./src/cli/content-policy.js";

/** In the page, so that it holds on any host. The development server needs inline scripts, and goes without. */
const contentPolicy: Plugin = {
  name: "content-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />\n    <title>`),
};

/** A new release waits until every tab of the old one is closed, so that no tab loses the files it has yet to load. */
const offline = VitePWA({
  injectRegister: false,
  manifest: {
    name: "Shrinkage",
    short_name: "Shrinkage",
    description: "Small area estimation in the browser. Your data never leave your computer.",
    theme_color: "#1d63c4",
    background_color: "#f5f6f8",
    icons: [
      { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
      { src: "icon-512.png", sizes: "512x512", type: "image/png" },
    ],
  },
  workbox: {
    globPatterns: ["**/*.{html,js,css,woff2,csv,geojson}"],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    navigateFallback: null,
  },
});

const app: UserConfig = {
  // Relative addresses let the build run from any folder of any static host.
  base: "./",
  plugins: [react(), contentPolicy, offline],
  worker: { format: "es" },
  build: {
    outDir: "dist/app",
    target: ["chrome123", "firefox120", "safari17.5"],
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 900,
    license: { fileName: "third-party-licences.md" },
  },
};

/** The command is bundled whole, so the package has nothing to install. */
const command: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: "dist/cli",
    target: "node20",
    license: { fileName: "third-party-licences.md" },
    rolldownOptions: { input: { shrinkage: "src/cli/shrinkage.ts", "block.thread": "workers/block.thread.ts" } },
  },
};

const bench: UserConfig = {
  ssr: { noExternal: ["us-atlas"] },
  publicDir: false,
  build: {
    ssr: true,
    outDir: "node_modules/.cache/bench",
    target: "node20",
    rolldownOptions: { input: ["test/bench/bench.ts", "test/bench/large-fit.ts"] },
  },
};

export default defineConfig(({ mode }) => ({ command, bench })[mode] ?? app);
