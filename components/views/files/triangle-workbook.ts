import {range} from "d3";
import writeExcelFile, {type SheetData} from "write-excel-file/universal";
import type {InputFile} from "../../reading/reading.ts";

type Amounts = readonly (readonly (number | null)[])[];

/** One line of business, as a sheet holds it. A row of amounts stops where its future begins. */
export interface TriangleSheet {
  readonly name: string;
  readonly firstYear: number;
  readonly ages: readonly number[];
  readonly premium: readonly (number | null)[];
  readonly paid: Amounts;
  readonly incurred: Amounts;
}

const TEMPLATE_YEARS = 10;
const INSTRUCTIONS = [
  "Each sheet holds one line of business, and is named for it. Copy the sheet for each further line.",
  "Fill the shaded cells with cumulative amounts. Leave an unknown amount blank, since a zero means zero.",
  "Paid alone is enough. Incurred is paid plus case reserves, without IBNR. Premium is earned premium.",
  "Change the years, and add or remove rows and columns, as your data need.",
  "Ages are months since the start of the year. For a valuation at the end of June, head the columns 6, 18, 30 and so on.",
  "To state the money, end each title with it: Cumulative paid, EUR thousands."
];

/** An empty book of one line, in a layout that is read with no override. */
export async function templateWorkbook(lastYear: number): Promise<InputFile> {
  const years = range(TEMPLATE_YEARS);
  const blank = years.map((row) => years.slice(row).map(() => null));
  const sheet = {
    name: "Line 1",
    firstYear: lastYear - TEMPLATE_YEARS + 1,
    ages: years.map((k) => 12 * (k + 1)),
    premium: years.map(() => null),
    paid: blank,
    incurred: blank
  };
  return {name: "triangles-template.xlsx", bytes: await triangleWorkbook([sheet], INSTRUCTIONS)};
}

/** A sheet of notes, then one for each line. */
export async function triangleWorkbook(
  sheets: readonly TriangleSheet[],
  notes: readonly string[],
  money?: string
): Promise<Uint8Array> {
  const drawn = sheets.map((sheet) => ({
    sheet: sheet.name,
    data: [...tableOf(sheet, "paid", money), [], [], ...tableOf(sheet, "incurred", money)],
    columns: [{width: 15}, ...range(sheet.ages.length + 1).map(() => ({width: 11}))]
  }));
  const about = {sheet: "Notes", data: notes.map((value) => [{value}]), columns: [{width: 115}]};
  const blob = await writeExcelFile([about, ...drawn], {fontFamily: "Calibri", fontSize: 11}).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function tableOf(sheet: TriangleSheet, measure: "paid" | "incurred", money: string | undefined): SheetData {
  const bold = (value: string | number) => ({value, fontWeight: "bold"}) as const;
  const entry = (value: number | null) => ({
    value: value ?? undefined,
    type: Number,
    format: "#,##0",
    backgroundColor: "#FFF8E1"
  });
  const hasPremium = measure === "paid";
  return [
    [bold(`Cumulative ${measure}${money ? `, ${money}` : ""}`)],
    [
      bold("Accident year"),
      ...sheet.ages.map(bold),
      ...(hasPremium ? [{...bold("Premium"), align: "right" as const}] : [])
    ],
    ...sheet[measure].map((row, k) => [
      {value: sheet.firstYear + k, align: "left" as const},
      ...sheet.ages.map((_, column) => (column < row.length ? entry(row[column]) : null)),
      ...(hasPremium ? [entry(sheet.premium[k])] : [])
    ])
  ];
}
