import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", "test-results"]),
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**", "workers/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
    },
  },
  {
    files: ["src/ui/**"],
    extends: [reactHooks.configs.flat.recommended],
    // These two are about the React Compiler, which is not in use.
    rules: { "react-hooks/preserve-manual-memoization": "off", "react-hooks/incompatible-library": "off" },
  },
  {
    // Imports are checked by dependency-cruiser; these are the ways out that need none.
    files: ["src/{numerics,models,studies}/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        "window",
        "document",
        "self",
        "navigator",
        "process",
        "fetch",
        "Worker",
        "File",
      ],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: "Take a RandomStream." }],
    },
  },
);
