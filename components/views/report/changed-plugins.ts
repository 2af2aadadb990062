import {InputError} from "../../errors.ts";
import type {ReportRecord} from "../../exhibits/report/record.ts";
import {pluginsInUse} from "../../valuation/plugins/in-use.ts";
import type {Difference} from "./differences.ts";

/** How the plug-ins in use differ from those that a report records. Without any of them, it cannot be checked at all. */
export function changedPlugins({plugins: recorded = []}: ReportRecord, report: string): Difference[] {
  const given = pluginsInUse.files;
  const [missing, strange] = [
    [recorded, given],
    [given, recorded]
  ].map(([these, those]) => these.filter(({sha256}) => !those.some((other) => other.sha256 === sha256)));
  const absent = missing.find(({name}) => !strange.some((other) => other.name === name));
  if (absent && strange.length === 0) {
    throw new InputError(
      `${report} was made with the plug-in ${absent.name} (SHA-256 ${absent.sha256}), and holds none of its code. If you have that file and trust it, give it with --plugin.`
    );
  }
  if (missing.length === 0 && strange.length > 0) {
    throw new InputError(`${report} was made without the plug-in ${strange[0].name}. Verify it without that --plugin.`);
  }
  return strange.map(({name}) => ({
    place: `The plug-in ${name}`,
    finding: "its hash is not the one that the report records, so no figure was checked"
  }));
}
