/** Data flows file → table → analysis → model → result → chart. Each folder may import only those listed for it. */
const layers = {
  numerics: [],
  models: ["numerics"],
  studies: ["numerics", "models"],
  tables: ["numerics"],
  geography: ["tables"],
  analysis: ["numerics", "models", "studies", "tables", "geography"],
  charts: ["numerics", "models", "studies", "tables", "geography", "analysis"],
  reports: ["tables", "analysis", "charts"],
  lessons: ["numerics", "models", "tables", "charts"],
  ui: ["numerics", "models", "studies", "tables", "geography", "analysis", "charts", "reports", "lessons"],
  cli: ["numerics", "models", "studies", "tables", "geography", "analysis", "reports"],
};

export default {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    ...Object.entries(layers).map(([layer, allowed]) => ({
      name: `${layer}-imports`,
      severity: "error",
      from: { path: `^src/${layer}/` },
      to: { path: "^src/", pathNot: `^src/(${[layer, ...allowed].join("|")})/` },
    })),
    {
      name: "workers-are-handed-in",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(ui|cli)/" },
      to: { path: "^workers/|node_modules/comlink/" },
    },
    {
      name: "workers-stay-thin",
      severity: "error",
      from: { path: "^workers/" },
      to: { path: "^src/", pathNot: "^src/analysis/" },
    },
    {
      name: "react-only-in-ui",
      severity: "error",
      from: { path: "^(src|workers)/", pathNot: "^src/ui/" },
      to: { path: "node_modules/(@types/)?(react|zustand)" },
    },
    {
      name: "plot-only-for-drawing",
      severity: "error",
      from: { path: "^(src|workers)/", pathNot: "^src/(charts|ui)/" },
      to: { path: "node_modules/@observablehq/" },
    },
    {
      name: "node-only-in-the-command",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/cli/" },
      to: { dependencyTypes: ["core"] },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
