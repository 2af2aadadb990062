// The first step: every table on a sheet, whatever it holds. Nothing here refuses a file.
import {least, sort} from "d3";
import {InputError} from "../../errors.ts";
import {type Area, contains, inside, outside, overlaps, sharesColumns, sharesRows} from "../cells/area.ts";
import {isNumeric} from "../cells/numbers.ts";
import {type Sheet, sheetName, transposed} from "../cells/sheet.ts";
import {closingDateIn} from "../periods/dates.ts";
import {override, type ReadSettings} from "../read-options.ts";
import {unknownColumn} from "./columns.ts";
import {withoutGroupTotals} from "./group-totals.ts";
import {isOriginLabel, isText, textIn} from "./labels.ts";
import {strayRows, unusedColumns} from "./leftovers.ts";
import {bareTriangle, looseAreas} from "./loose-figures.ts";
import {withRelativeAges} from "./relative-ages.ts";
import {scan} from "./scan.ts";
import type {Block, OtherFigures, Table} from "./table.ts";
import {tidy} from "./tidy.ts";
import {remarksOn, titlesAbove} from "./titles.ts";
import {zonesOf} from "./zones.ts";

/** The longest sheet that is searched for tables whose ages run down. */
const MOST_TURNED = 5000;
const MOST_OTHERS = 200;

interface Placed {
  readonly sheet: Sheet;
  readonly block: Block;
  readonly area: Area;
  /** With the totals and factors beneath it. */
  readonly claimed: Area;
  readonly lacks?: string;
}

/** The tables on a sheet, or `within` one part of it, in reading order. */
export function findTables(
  given: Sheet,
  settings: ReadSettings,
  within?: Area
): {tables: Table[]; others: OtherFigures[]} {
  const sheet = given.rows.length <= MOST_TURNED ? withoutGroupTotals(withRelativeAges(given)) : given;
  const searched = within ? inside(sheet, within) : sheet;
  const standsAlone = (part: Sheet): boolean =>
    placedOn(part, settings).some(
      ({block: {header}}) => !header.numbered && !isOriginLabel(header.headings[header.origin] ?? null)
    );
  const zones = searched.rows.length <= MOST_TURNED ? zonesOf(searched, standsAlone) : [];
  const headed =
    zones.length > 1
      ? zones.flatMap((zone) => placedOn(inside(searched, zone), settings))
      : placedOn(searched, settings);
  const loose = without(searched, headed);
  const areas = looseAreas(loose).slice(0, MOST_OTHERS);
  const bare = areas.flatMap((area) => {
    const found = bareTriangle(loose, area, settings);
    return found ? [{...placed(found.sheet, found.block), lacks: found.lacks}] : [];
  });
  const all = sort(
    [...headed, ...bare],
    ({area}) => area.top,
    ({area}) => area.left
  );
  const otherAreas = areas.filter((area) => !bare.some((table) => overlaps(table.area, area)));
  const claimed = [...all.map((table) => table.claimed), ...otherAreas];

  const titlesOf = ({block, area, claimed: own, sheet: on}: Placed): string[] => [
    ...block.subtitles,
    ...(block.continues
      ? []
      : titlesAbove(
          sheet,
          area,
          claimed.filter((other) => !overlaps(other, own) || (other !== own && all.some((t) => t.claimed === other))),
          on.transposed ? [] : block.header.headings
        ))
  ];
  const topmost = least(all, ({area}) => area.top);
  const sheetTitles = topmost ? titlesOf(topmost).slice(1) : [];
  const remarks = remarksOn(within ? outside(sheet, [within]) : loose);
  const closes = closingDateIn(settings.valuationDate);
  const tables = all.map((found) => {
    const {header, rows, strays} = found.block;
    const context = {titles: titlesOf(found), sheetTitles: found === topmost ? [] : sheetTitles, remarks};
    const table = tidy(
      {...header, ...context, sheet: found.sheet, rows, area: found.area, warnings: []},
      closes && Math.floor((closes - 1) / 12)
    );
    const beside = claimed.filter(
      (other) => other !== found.claimed && sharesRows(other, found.area) && all.some((t) => t.claimed === other)
    );
    const isTaken = (c: number): boolean =>
      table.sheet.transposed
        ? all.some(({claimed: other}) => other !== found.claimed && c >= other.top && c <= other.bottom) ||
          c < found.area.top ||
          isApart(sheet, found.area.bottom, c)
        : beside.some(({left, right}) => c >= left && c <= right);
    const findings =
      header.layout === "listing"
        ? []
        : [...strayRows(table, strays), ...(header.layout === "list" ? [] : unusedColumns(table, isTaken))];
    const unknown = header.layout === "list" ? undefined : unknownColumn(sheet, header.headings, settings);
    const assumed = `${sheetName(sheet)}: the table has no ${found.lacks}, so its rows were taken as origins, oldest first, and its columns as successive ages. If they are not years, set ${override("originPeriod")}.`;
    return {
      ...table,
      bare: found.lacks !== undefined,
      warnings: [
        ...(found.lacks ? [assumed] : []),
        ...table.warnings,
        ...findings.filter((finding) => typeof finding === "string")
      ],
      fault: unknown ?? findings.find((finding) => finding instanceof InputError)
    };
  });
  // Figures on a table's own rows are its unused columns, and have been named.
  const isUnused = (area: Area, {area: own, sheet: on}: Placed): boolean =>
    on.transposed
      ? area.top === own.bottom + 1 && sharesColumns(area, own)
      : area.top >= own.top - 2 && area.top <= own.bottom && area.bottom <= own.bottom + 2;
  const apart = otherAreas.filter((area) => !all.some((table) => isUnused(area, table)));
  const titleOf = (area: Area): string => {
    const opening = sheet.rows[area.top].slice(area.left, area.right + 1);
    return opening.some(isText) && !opening.some(isNumeric)
      ? textIn(opening)
      : (titlesAbove(sheet, area, claimed)[0] ?? "");
  };
  return {tables, others: apart.map((area) => ({sheet, area, title: titleOf(area)}))};
}

/** The tables whose origins run down, and then those whose origins run across. */
function placedOn(sheet: Sheet, settings: ReadSettings): Placed[] {
  const place = (on: Sheet, given: ReadSettings): Placed[] => scan(on, given).map((block) => placed(on, block));
  const upright = settings.layout === "transposed" ? [] : place(sheet, settings);
  const mayTurn = (settings.layout === "transposed" || settings.layout === "auto") && sheet.rows.length <= MOST_TURNED;
  const turned = mayTurn ? place(transposed(without(sheet, upright), 1000), {...settings, layout: "wide"}) : [];
  // An exhibit's row and column numbers frame its table, and are no second one.
  return [...upright, ...turned.filter(({area}) => !upright.some((table) => contains(area, table.area)))];
}

function without(sheet: Sheet, tables: readonly Placed[]): Sheet {
  return outside(
    sheet,
    tables.map(({claimed}) => claimed)
  );
}

function placed(sheet: Sheet, block: Block): Placed {
  const {header, rows, strays, continues} = block;
  const last = rows[rows.length - 1];
  const first = continues ? Math.min(rows[0], strays[0] ?? last) : header.row;
  const lastFigures =
    strays.findLast((row) => sheet.rows[row].slice(header.left, header.right + 1).some(isNumeric)) ?? last;
  const areaTo = (end: number): Area =>
    sheet.transposed
      ? {top: header.left, bottom: header.right, left: first, right: end}
      : {top: first, bottom: end, left: header.left, right: header.right};
  return {sheet, block, area: areaTo(last), claimed: areaTo(Math.max(last, lastFigures))};
}

/** Whether a blank row comes between two rows. */
function isApart({rows}: Sheet, upper: number, lower: number): boolean {
  return rows.slice(upper, lower).some((cells) => cells.length === 0);
}
