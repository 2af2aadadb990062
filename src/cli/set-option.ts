import {type Command, Option} from "commander";
import {InputError} from "../../components/errors.ts";

/** `--set KEY=VALUE`, which may be repeated. Its value is a record of the texts given, for `readSettings`. */
export function setOption(description: string): Option {
  return new Option("--set <KEY=VALUE>", description).argParser(
    (pair: string, earlier: Readonly<Record<string, string>> = {}) => {
      const at = pair.indexOf("=");
      if (at < 1)
        throw new InputError(`--set takes KEY=VALUE, such as --set riskFreeRate=4%, but was given "${pair}".`);
      return {...earlier, [pair.slice(0, at).trim()]: pair.slice(at + 1)};
    }
  );
}

/** `--model ID`, for a command that has `--set`. Its action finds the model among those settings. */
export function withModelOption(command: Command): Command {
  return command.option("--model <ID>", "the reserving model: short for --set model=ID").hook("preAction", () => {
    const {model, set = {}} = command.opts<{model?: string; set?: Readonly<Record<string, string>>}>();
    if (model === undefined) return;
    if (set.model !== undefined && set.model !== model) {
      throw new InputError(`--model says ${model}, but --set says model=${set.model}. Give one of them.`);
    }
    command.setOptionValue("set", {...set, model});
  });
}
