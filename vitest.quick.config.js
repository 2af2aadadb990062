import {defineConfig} from "vitest/config";
import whole from "./vitest.config.js";

export default defineConfig({
  test: {
    ...whole.test,
    include: [
      "test/*.test.ts",
      "test/{accounting,exhibits,finance,margins,math,reading,triangles,views}/**/*.test.ts",
      "test/reserving/{mack,pattern,selections,judgment,case-reserves}.test.ts",
      "test/valuation/{assumptions-file,by-hand,correlations,money,saved-work}.test.ts"
    ],
    // Each of these takes several seconds.
    exclude: [
      "test/margins/cost-of-capital.test.ts",
      "test/reading/{damaged-files,random-triangles,survey}.test.ts",
      "test/views/report/{first-release,verify,workbook}.test.ts"
    ]
  }
});
