// The parts of src/pages/reproduction.md, which the notebook entry gives as `reproductionPage`.

export {
  chosenExhibit,
  differenceTables,
  exhibitCountsTable,
  exhibitParameter,
  papersTable
} from "../exhibits/reproduction.ts";
