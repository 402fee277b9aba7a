import react from "@vitejs/plugin-react";
import { defineConfig, type UserConfig } from "vite";

const app: UserConfig = {
  // Relative addresses let the build run from any folder of any static host.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: {
    outDir: "dist/app",
    target: ["chrome123", "firefox120", "safari17.5"],
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 700,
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
