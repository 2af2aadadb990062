import {assumptionsSection} from "./assumptions.ts";
import {dataSection, modelsSection} from "./evidence.ts";
import {historySections} from "./history.ts";
import {disclosureSection} from "./ifrs-17.ts";
import {comparisonSection, selectedSection, sensitivitySection} from "./margins.ts";
import type {Movements} from "./movements.ts";
import {recordSection, signingSection} from "./provenance.ts";
import type {Findings, Section} from "./section.ts";
import {keyAssumptionsSection} from "./short/assumptions.ts";
import {boardSection} from "./short/board.ts";
import {shortlistSection, signedSensitivitySection} from "./short/comparison.ts";
import {originsSection} from "./short/origins.ts";
import {briefRollForward} from "./short/roll-forward.ts";
import {workingsSection} from "./short/workings.ts";
import {summarySection} from "./summary.ts";
import {briefWarningsSection, type Warning, warningsSection} from "./warnings.ts";

/** The report for signing. Its length grows with the lines by one table each. */
export function shortSections(findings: Findings, warnings: readonly Warning[], rolled: Movements): Section[] {
  return [
    boardSection(findings, warnings, rolled),
    briefWarningsSection(warnings),
    ...commentarySections(findings),
    keyAssumptionsSection(findings),
    originsSection(findings),
    workingsSection(findings),
    shortlistSection(findings),
    signedSensitivitySection(findings),
    ...briefRollForward(findings, rolled),
    disclosureSection(findings, rolled),
    signingSection(findings)
  ];
}

/** Everything that was computed, line by line. */
export function fullSections(findings: Findings, warnings: readonly Warning[], rolled: Movements): Section[] {
  return [
    summarySection(findings, warnings),
    ...commentarySections(findings),
    warningsSection(warnings),
    dataSection(findings),
    assumptionsSection(findings),
    modelsSection(findings),
    ...historySections(findings),
    selectedSection(findings),
    comparisonSection(findings),
    sensitivitySection(findings),
    ...rolled.sections,
    disclosureSection(findings, rolled),
    recordSection(findings)
  ];
}

function commentarySections({record: {commentary}}: Findings): Section[] {
  return commentary ? [{id: "commentary", title: "Commentary", markdown: commentary}] : [];
}
