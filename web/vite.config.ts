import { defineConfig } from "vite";

// The bundle is committed, so its files keep their names from one build to the next.
const names = (entry: string) => ({
  output: { entryFileNames: entry, chunkFileNames: "[name].js", assetFileNames: "[name][extname]" },
});

export default defineConfig({
  base: "./",
  build: {
    target: ["chrome123", "firefox120", "safari17.5"],
    assetsInlineLimit: 0,
    modulePreload: false,
    rolldownOptions: names("page.js"),
  },
  worker: { format: "es", rolldownOptions: names("[name].js") },
});
