/** The names that Framework gives every page, and jStat: the module of each, and which export (`*` is all). */
export const IMPLICIT_NAMES = new Map<string, readonly [module: string, name: string]>([
  ["Plot", ["@observablehq/plot", "*"]],
  ["d3", ["d3", "*"]],
  ["aq", ["arquero", "*"]],
  ["htl", ["htl", "*"]],
  ["html", ["htl", "html"]],
  ["svg", ["htl", "svg"]],
  ["jStat", ["jstat", "default"]],
  ["tex", ["/components/views/pages/tex.js", "tex"]],
  // These must be installed in the write-up's folder.
  ["_", ["lodash", "default"]],
  ["Arrow", ["apache-arrow", "*"]],
  ["echarts", ["echarts", "*"]],
  ["topojson", ["topojson-client", "*"]]
]);

/** Framework's names that it can only download. */
export const DOWNLOADS = new Set(
  `dot duckdb DuckDBClient sql L mapboxgl mermaid React ReactDOM SQLite SQLiteDatabaseClient vg vl aapl alphabet cars
  citywages diamonds flare industries miserables olympians penguins pizza weather`.split(/\s+/)
);

/** The packages that a write-up or a plug-in can import with nothing installed. */
export const PROVIDED = /^(@observablehq\/plot|d3|d3-[a-z-]+|arquero|htl|jstat|katex|markdown-it)(\/|$)/;

/** "npm:d3@7/x" names the installed package "d3/x". */
export function installedName(specifier: string): string {
  return specifier.startsWith("npm:") ? specifier.slice(4).replace(/(?<=.)@[^/]*|\/\+esm$/g, "") : specifier;
}

/** Framework's own name for a module that it supplies itself, if this is one. */
export function frameworkModule(specifier: string): string | undefined {
  if (specifier.startsWith("observablehq:")) return specifier;
  const name = installedName(specifier);
  return /^@observablehq\/(inputs|runtime|stdlib)$/.test(name) ? `npm:${name}` : undefined;
}
