// Reading in three steps: find every table, say what each is, and choose those that make lines.
import {group} from "d3";
import {InputError} from "../errors.ts";
import {noProgress, type Progress, progressOfStep} from "../progress.ts";
import {readSettings} from "../settings.ts";
import {inside} from "./cells/area.ts";
import {quoted, type Sheet, sheetName, sheetNamed, someOf} from "./cells/sheet.ts";
import {choose, type Decision, type Wish} from "./choosing/choose.ts";
import {partsOf} from "./choosing/parts-of.ts";
import {lastingIds, lastingName, type Range, readRange} from "./choosing/picks.ts";
import {candidatesOf} from "./classifying/candidates.ts";
import {classify} from "./classifying/classify.ts";
import {isLineRole, ROLES} from "./classifying/roles.ts";
import {
  describeDecision,
  leftOutWarnings,
  mergedWarnings,
  placeOfTable,
  previewOf,
  titleOf
} from "./describe-tables.ts";
import type {Table} from "./finding/table.ts";
import type {FoundTable, Survey} from "./found.ts";
import {joinLines} from "./join-lines.ts";
import {openFile, type SearchedSheet, searchSheets} from "./open-files.ts";
import type {Parts} from "./parts.ts";
import {override, type ReadOptions, type ReadSettings, readingParameters} from "./read-options.ts";
import type {InputFile, Reading} from "./reading.ts";
import {readWhole, type Whole, wholeTablesOn} from "./whole-tables.ts";

/** Every table in some files, and the lines that they make. Throws InputError only if a file cannot be opened at all. */
export async function surveyFiles(
  files: readonly InputFile[],
  options: ReadOptions = {},
  progress: Progress = noProgress
): Promise<Survey> {
  const {bySheet = [], tables: choices = [], ranges: rangeTexts = [], ...overrides} = options;
  const settings = readSettings(readingParameters, overrides);
  const settingsFor = (sheet: Pick<Sheet, "file" | "tab">): ReadSettings => {
    // An entry for a file that is not here was made for an earlier copy, whose sheet had the same name.
    const isEarlier = ({sheet: name}: {sheet: string}): boolean =>
      (sheet.tab === undefined
        ? lastingName(name) === lastingName(sheet.file)
        : name.endsWith(`, sheet ${sheet.tab}`)) && !files.some((file) => name.startsWith(file.name));
    const own = Object.entries(
      (bySheet.find((entry) => entry.sheet === sheetName(sheet)) ?? bySheet.find(isEarlier))?.options ?? {}
    );
    return readSettings(readingParameters, {...settings, ...Object.fromEntries(own)});
  };
  if (files.length === 0) throw new InputError("There is no file to read.");
  const opened = [];
  for (const file of files) opened.push(await openFile(file, settingsFor));
  const sheets = opened.flat().map(({sheet}) => sheet);
  const ranges = rangeTexts.map((text) => readRange(text, sheets));
  const only =
    settings.sheet === ""
      ? undefined
      : opened.map((own) =>
          sheetNamed(
            own.map(({sheet}) => sheet),
            settings.sheet
          )
        );
  const searched = opened.map((own) => searchSheets(own, settingsFor, ranges));

  const classified = searched.flatMap((own) => {
    const on = new Map(own.flatMap((found) => found.tables.map((table) => [table, found] as const)));
    const candidates = (among: readonly SearchedSheet[]) =>
      among.flatMap(({tables, settings: how}) =>
        tables
          .filter(({layout}) => layout !== "listing")
          .flatMap((table) =>
            candidatesOf(table, how).map((candidate) => ({
              ...candidate,
              found: on.get(table) as SearchedSheet,
              source: table
            }))
          )
      );
    // A sheet that is not being read has no say in what the others are.
    return [...group(own, ({sheet}) => (only ? only.includes(sheet) : !sheet.hidden)).values()].flatMap((among) => {
      const all = candidates(among);
      return classify(all).map((one, i) => ({...one, found: all[i].found, source: all[i].source}));
    });
  });
  const wholes = searched.flat().flatMap(wholeTablesOn);
  const others = searched.flat().flatMap((found) => found.others.map((other) => ({...other, found})));
  const ids = lastingIds([
    ...classified.map((one) => ({sheet: one.found.sheet, title: titleOf(one)})),
    ...wholes,
    ...others
  ]);
  const wishFor = (id: string, found: SearchedSheet, table?: Table): Wish => {
    const choice = choices.find((made) => made.id === id);
    const range = table ? found.picked.get(table) : ranges.find(({sheet}) => sheet === found.sheet);
    return {
      ...standingWish(found.sheet, range, ranges.length > 0, only),
      ...(choice?.use !== undefined && {reason: undefined}),
      ...choice
    };
  };

  const read: Whole[] = [];
  for (const [i, whole] of wholes.entries()) {
    const id = ids[classified.length + i];
    const step = progressOfStep(progress, i / wholes.length, (i + 1) / wholes.length);
    read.push(
      await readWhole(
        whole,
        id,
        wishFor(id, whole.found, whole.table),
        classified.some(
          (one) => one.found.sheet.file === whole.sheet.file && !one.assumed && ["paid", "incurred"].includes(one.role)
        ),
        step
      )
    );
  }
  const wished = classified.map((one, i) => {
    const wish = wishFor(ids[i], one.found, one.source);
    // A range over a long table picks the table, and leaves its columns to be chosen as usual.
    const isOneOfSeveral = one.source.amounts.length > 1 || one.source.measure !== undefined;
    return {
      ...one,
      wish: isOneOfSeveral && one.found.picked.has(one.source) && !choices.some(({id}) => id === ids[i]) ? {} : wish
    };
  });
  const {decisions, open} = choose(wished, new Set(read.filter(({table}) => table.used).map(({table}) => table.file)));
  const unknown = others.map(
    ({sheet, area, title, found}, i): FoundTable => ({
      id: ids[classified.length + wholes.length + i],
      ...placeOfTable(sheet, area),
      title,
      role: "unknown",
      evidence: "no origins and ages were found",
      used: false,
      outcome: wishFor("", found).reason ?? "it is not a triangle",
      roles: [],
      preview: previewOf(inside(sheet, {...area, bottom: area.top + 5}), area)
    })
  );
  const described = [
    ...decisions.map((decision, i) => describeDecision(decision, ids[i])),
    ...read.map(({table}) => table),
    ...unknown
  ];
  const order = ({file, sheet}: FoundTable): number =>
    sheets.findIndex((one) => one.file === file && one.tab === sheet);
  const tables = described.toSorted((a, b) => order(a) - order(b));
  try {
    const refusal = read.find(({fault}) => fault)?.fault ?? open;
    if (refusal) throw refusal;
    for (const file of files)
      checkFound(
        file,
        tables.filter((table) => table.file === file.name),
        ranges.length > 0
      );
    const isChosen = ({outcome}: FoundTable): boolean =>
      /^you |--range|--sheet\)$/.test(outcome) && !outcome.includes("hidden");
    const stale = choices.filter(({id}) => !ids.includes(id)).length;
    const warnings = [
      ...sheets.flatMap((sheet) => sheet.warnings),
      ...leftOutWarnings(tables.filter((table) => !table.used && !isChosen(table))),
      ...(stale > 0 ? [`${stale} of your earlier choices are for tables that these files do not have.`] : [])
    ];
    // Ranges will not fit next quarter's file, so what they picked is kept by id.
    const picks = tables
      .filter(({role, roles}) => roles.length > 0 || role === "listing")
      .map(({id, used, role}) => ({id, use: used, ...(used && isLineRole(role) && {role})}));
    const kept = ranges.length > 0 ? {...options, tables: picks} : options;
    const reading = linesOf(decisions, read, warnings, sheets, settings, tables, files);
    return {tables, outcome: Object.keys(kept).length > 0 ? {...reading, options: kept} : reading};
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {tables, outcome: {refusal: error.message, key: error.key}};
  }
}

function standingWish(
  sheet: Sheet,
  range: Range | undefined,
  hasRanges: boolean,
  only: readonly Sheet[] | undefined
): Wish {
  if (range) return {use: true, role: range.role};
  if (hasRanges) return {use: false, reason: "it is not among the ranges that you chose (--range)"};
  if (only) return only.includes(sheet) ? {} : {use: false, reason: "it is not on the sheet that you chose (--sheet)"};
  return sheet.hidden ? {use: false, reason: `its sheet is hidden. To read it, set ${override("sheet")}`} : {};
}

function linesOf(
  decisions: readonly Decision[],
  wholes: readonly Whole[],
  warnings: readonly string[],
  sheets: readonly Sheet[],
  settings: ReadSettings,
  tables: readonly FoundTable[],
  files: readonly InputFile[]
): Reading {
  const used = decisions.filter(({leftOut}) => leftOut === undefined);
  const position = (sheet: Sheet): number =>
    sheets.findIndex(({file, tab}) => file === sheet.file && tab === sheet.tab);
  const parts: Parts[] = [
    ...used.map((decision) => ({at: position(decision.table.sheet), parts: partsOf(decision, used)})),
    ...wholes.flatMap(({sheet, parts: own}) => (own ? [{at: position(sheet), parts: own}] : []))
  ]
    .toSorted((a, b) => a.at - b.at)
    .map((entry) => entry.parts);
  if (settings.group !== "" && !parts.some(({triangles}) => triangles[0]?.layout === "CAS")) {
    throw new InputError(`${override("group")} chooses an insurer from a CAS file, and there is none here.`, "group");
  }
  const reading = joinLines([{triangles: [], premiums: [], warnings}, ...parts]);
  if (reading.lines.length > 0) return {...reading, warnings: mergedWarnings(reading.warnings, sheets)};
  const found = tables
    .filter(({roles}) => roles.length > 0)
    .map(
      (table) =>
        `${table.sheet === undefined ? "" : `${table.sheet}!`}${table.range} ${table.used || table.outcome.startsWith("it is taken") ? `is taken for ${ROLES[table.role]}, since ${table.evidence}` : `is left out: ${table.outcome}`}`
    );
  const cure = ` If one is paid or incurred after all, choose it (--range, or ${override("measure")}).`;
  throw new InputError(
    `${someOf(files.map(({name}) => name))}: no paid or incurred amounts were found.${found.length > 0 ? ` ${found.slice(0, 4).join("; ")}.${cure}` : ""}`,
    "tables"
  );
}

/** A file with nothing of use in it was surely given by mistake, or is in a layout that is not known. */
function checkFound({name}: InputFile, tables: readonly FoundTable[], hasRanges: boolean): void {
  if (hasRanges || tables.some(({roles, role}) => roles.length > 0 || role === "listing" || role === "database"))
    return;
  const seen = tables.find(({title}) => title !== "");
  throw new InputError(
    `${name}: no triangle was found${seen ? `, though there are figures in ${seen.range} (${quoted(seen.title)})` : ""}. A wide table needs a row of ages (12, 24, …) above rows that start with an origin (2021, 2021Q3). ` +
      `A long table needs columns headed origin, age and paid or incurred, above rows of figures; if yours are named otherwise, set ${override("originColumn")}, ${override("developmentColumn")} and ${override("paidColumn")}. ` +
      "A claim listing needs the date of each transaction or snapshot: one row a claim gives no development."
  );
}
