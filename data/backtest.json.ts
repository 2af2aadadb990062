import {backtestSettings, readBacktest} from "../components/valuation/backtest/results-file.ts";
import results from "./backtest-results.csv";

const text = new TextDecoder().decode(results);
process.stdout.write(JSON.stringify({rows: readBacktest(text), settings: backtestSettings(text)}));
