import js from "@eslint/js";
import globals from "globals";

const MARKUP = "/^(innerHTML|outerHTML|insertAdjacentHTML)$/";

export default [
  { ignores: ["target/", "**/target/"] },
  js.configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: "error",
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-syntax": [
        "error",
        { selector: `Identifier[name=${MARKUP}]`, message: "Users' text stays text: build elements with h()." },
      ],
    },
  },
  { files: ["src/ui/page/**"], languageOptions: { globals: globals.browser } },
  { files: ["tests/browser/**", "*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
