const readonly = (names) => Object.fromEntries(names.split(" ").map((name) => [name, "readonly"]));
const inBrowsers = "document location history sessionStorage fetch performance devicePixelRatio setTimeout URL URLSearchParams CustomEvent ResizeObserver";

module.exports = [
  { ignores: ["tests/release/inputs/"] },
  require("@eslint/js").configs.recommended,
  { languageOptions: { globals: { ...readonly("require process console"), module: "writable" } } },
  { files: ["src/server/workbench/*.js"], languageOptions: { globals: readonly(inBrowsers) } },
  // What runs in Duktape.
  { files: ["src/links/*.js", "examples/**/*.js"], languageOptions: { ecmaVersion: 5, sourceType: "script" } },
];
