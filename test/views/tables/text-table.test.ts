import {expect, test} from "vitest";
import {textTable} from "../../../components/views/tables/text-table.ts";

test("digits line up, a remark follows its row, and control characters are blanked", () => {
  const rows = [
    {key: "a", label: "Auto\u001b", cells: {paid: 1234}},
    {key: "b", label: "Fire", cells: {paid: -56}},
    {key: "c", label: "Cyber", cells: {}, remark: "No data."}
  ];
  expect(
    textTable({
      kind: "table",
      id: "t",
      title: "Paid",
      rowHeading: "Line",
      columns: [{key: "paid", label: "Paid"}],
      rows
    }).split("\n")
  ).toEqual(["Paid", "", "Line    Paid", "-----  ------", "Auto   1,234", "Fire     (56)", "Cyber", "      No data."]);
});

test("a doubtful figure is flagged in the text, which may be saved without the warnings", () => {
  const rows = [{key: "a", label: "Auto", cells: {paid: {value: 12, mark: "doubtful"}}}];
  expect(textTable({kind: "table", id: "t", title: "", columns: [{key: "paid", label: ""}], rows})).toMatch(
    /Auto +! 12\n\n! Carries a warning/
  );
});
