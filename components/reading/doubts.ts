import {groups, median} from "d3";
import {offDiagonals} from "../triangles/diagonals.ts";
import type {Line, Triangle} from "../triangles/triangle.ts";
import {someOf} from "./cells/sheet.ts";
import {type Doubt, MEASURES} from "./reading.ts";

/** A cell this many times its usual size may have slipped a digit or changed unit. */
const JUMP = 8;

/** The cells of a line that deserve a second look. They are used as they are. */
export function doubtsOf(line: Line): Doubt[] {
  return MEASURES.flatMap((measure) => {
    const triangle = line[measure];
    if (!triangle) return [];
    const usual = usualLinks(triangle);
    const isOffDiagonal = offDiagonals(triangle);
    return triangle.values.flatMap((row, i) =>
      row.flatMap((value, j) => {
        const age = triangle.ages[j];
        const before = row[j - 1] ?? 0;
        const paid = measure === "incurred" ? line.paid?.values[i]?.[line.paid.ages.indexOf(age)] : null;
        const reason = (): string | undefined => {
          if (value === null) return isOffDiagonal(i, age) ? undefined : "missing";
          if (value < 0) return "negative";
          if (before > 0 && value / before > JUMP * usual[j]) return "far above the amount before it";
          if (value < before * (measure === "paid" ? 1 : 0.5)) return "below the amount before it";
          return value < (paid ?? 0) ? "below the paid amount" : undefined;
        };
        const found = reason();
        return found ? [{line: line.name, measure, origin: triangle.origins[i].label, age, reason: found}] : [];
      })
    );
  });
}

/** A warning for each triangle and kind of doubt, naming its first few cells. */
export function doubtWarnings(doubts: readonly Doubt[]): string[] {
  return groups(doubts, ({line, measure, reason}) => JSON.stringify([line, measure, reason])).map(([, cells]) => {
    const [{line, measure, reason}] = cells;
    const places = cells.map(({origin, age}) => `${origin} at ${age} months`);
    return `${line}, ${measure}, ${someOf(places, 3)}: ${reason}.`;
  });
}

function usualLinks({ages, values}: Triangle): number[] {
  return ages.map((_, j) => {
    const links = values.flatMap((row) => {
      const [before, after] = [row[j - 1] ?? 0, row[j] ?? 0];
      return before > 0 && after > 0 ? [after / before] : [];
    });
    // With few origins an outlier would be its own yardstick.
    return links.length < 3 && j > 2 ? 1 : Math.max(1, median(links) ?? 1);
  });
}
