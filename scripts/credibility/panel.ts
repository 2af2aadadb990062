import {readdirSync} from "node:fs";
import {join} from "node:path";
import {available} from "../../components/errors.ts";
import {readCasInsurers} from "../../components/reading/cas.ts";
import type {Line} from "../../components/triangles/triangle.ts";
import {isInPanel, type Square, squareOf} from "../../components/valuation/backtest/squares.ts";
import {inputFile} from "../../src/cli/files.ts";

const LAST_YEAR = 1997;

export interface PanelMember {
  /** As in `comauto`. */
  readonly business: string;
  readonly group: string;
  readonly whole: Square;
  readonly sixYears: Square;
}

/** The backtest's panel, from the CAS files of 1988-1997 in a folder. Later years are kept for an independent test. */
export function readPanel(folder: string): PanelMember[] {
  const names = readdirSync(folder).filter((name) => name.endsWith("_pos.csv"));
  if (names.length === 0) throw new Error(`${folder} holds no file named like comauto_pos.csv.`);
  return names.sort().flatMap((name) =>
    readCasInsurers(inputFile(join(folder, name)))
      .filter(isInPanel)
      .map((insurer) => {
        if (insurer.line.paid.valuation > 12 * (LAST_YEAR + 1)) throw new Error(`${name} goes past ${LAST_YEAR}.`);
        const [whole, sixYears] = [squareOf(insurer), squareOf(insurer, 6)].map(available);
        return {business: name.replace("_pos.csv", ""), group: insurer.group, whole, sixYears};
      })
  );
}

export function paidAlone({incurred: _, ...line}: Line): Line {
  return line;
}
