import {stagedForFramework} from "./src/cli/site/bundled-site.ts";
import {manualPages} from "./src/cli/site/manual.ts";
import {sharedConfig} from "./src/cli/site/shared-config.ts";

/** The bundled site. `reserve-margins build` reads this, and so does Framework's own `observable build`. */
export default await stagedForFramework({
  ...sharedConfig,
  title: "Reserve Margins",
  root: "src/pages",
  pages: [
    {
      name: "Value a liability",
      pages: [
        {name: "Compare the methods", path: "/compare"},
        {name: "Your data", path: "/your-data"}
      ]
    },
    {
      name: "The papers",
      pages: [
        {name: "Meyers: cost of capital", path: "/meyers"},
        {name: "Philbrick: accounting", path: "/philbrick"},
        {name: "Lusk: unearned premium", path: "/lusk"},
        {name: "Van Slyke: risk-adjusted value", path: "/van-slyke"},
        {name: "The fair value white paper", path: "/fair-value"}
      ]
    },
    {
      name: "The evidence",
      pages: [
        {name: "The credibility model", path: "/credibility"},
        {name: "Backtest", path: "/backtest"},
        {name: "Reproduction", path: "/reproduction"}
      ]
    },
    {name: "The manual", open: false, pager: "manual", pages: manualPages()}
  ]
});
