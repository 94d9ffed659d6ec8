import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["scripts/**/*.js", "test/**/*.{js,cjs,mjs}"],
    languageOptions: { globals: globals.node },
  },
  {
    files: ["src/**/*.ts", "grammar/**/*.ts", "playground/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // The core also runs in a browser.
    files: ["src/**/*.ts", "grammar/**/*.ts"],
    ignores: ["src/{node,cli,lsp}/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: ["node:*", "**/node/*", "**/cli/*", "**/lsp/*"] },
      ],
      "no-restricted-globals": ["error", "process", "Buffer", "console"],
    },
  },
);
