import {InputError} from "../../errors.ts";
import {riskFreeCurve} from "../../finance/rates.ts";
import {readSetting} from "../../settings.ts";
import {readSheets} from "../cells/read-sheets.ts";
import {type Sheet, sheetName, sheetNamed} from "../cells/sheet.ts";
import type {InputFile} from "../reading.ts";
import type {CurveOptions, CurveReading, CurveSource} from "./curve-source.ts";
import {spotSource} from "./spot-rates.ts";
import {treasurySource} from "./treasury.ts";

/** The basic risk-free curve, with no volatility adjustment, which the Solvency II risk margin is discounted on. */
const EIOPA_SHEET = "RFR_spot_no_VA";

/** Annual spot rates from a two-column file, the US Treasury's daily par yields, or EIOPA's workbook. */
export async function readCurve(file: InputFile, options: CurveOptions = {}): Promise<CurveReading> {
  const source = await openCurves(file, options);
  const unused = source.chosenBy === "date" ? "area" : "date";
  if (options[unused])
    throw new InputError(`${file.name} does not hold curves by ${unused}, so there is none to choose.`);
  return source.read(options[source.chosenBy]);
}

/** The curves that a file offers, for a reader to choose among. */
export async function openCurves(file: InputFile, options: CurveOptions = {}): Promise<CurveSource> {
  for (const sheet of candidates(await readSheets(file), options.sheet)) {
    const source = treasurySource(sheet, options) ?? spotSource(sheet, options);
    if (source) return {...source, read: (choice) => checked(sheet, source.read(choice))};
  }
  throw new InputError(
    `${file.name}: no yield curve was found. Give a column of maturities in years beside a column of spot rates, the US Treasury's daily par yields, or EIOPA's workbook.`
  );
}

function candidates(sheets: readonly Sheet[], chosen = ""): readonly Sheet[] {
  const basic = sheets.find(({tab}) => tab === EIOPA_SHEET);
  if (chosen === "") return basic ? [basic] : sheets.filter(({hidden}) => !hidden);
  const sheet = sheetNamed(sheets, chosen);
  if (!basic || sheet.tab?.startsWith("RFR_spot")) return [sheet];
  throw new InputError(
    `${sheetName(sheet)} is not a published curve: as issued, the shocked sheets hold placeholders.`
  );
}

function checked(sheet: Sheet, reading: CurveReading): CurveReading {
  try {
    return {
      ...reading,
      curve: readSetting(riskFreeCurve, reading.curve),
      warnings: [...sheet.warnings, ...reading.warnings]
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${sheetName(sheet)}: ${error.message}`) : error;
  }
}
