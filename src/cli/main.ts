import {Command, CommanderError} from "commander";
import {InputError} from "../../components/errors.ts";
import {version} from "../../package.json";
import {loadPlugins, pluginOption} from "./plugins/load-plugins.ts";

const COMMANDS = [
  "value",
  "read",
  "report",
  "verify",
  "reproduce",
  "backtest",
  "unearned-premium",
  "init",
  "preview",
  "build"
];
const TAKE_PLUGINS = ["value", "report", "verify", "backtest"];

const program = new Command("reserve-margins")
  .description("Risk margins for unpaid claims, from your own loss triangles. Nothing is fetched or sent.")
  .version(version)
  .exitOverride();

async function run([name, ...args]: readonly string[]): Promise<void> {
  // Before the command is loaded, so that it finds the registries whole.
  if (TAKE_PLUGINS.includes(name)) await loadPlugins(args);

  // Loading only the command that was asked for keeps the start quick.
  for (const each of COMMANDS.includes(name) ? [name] : COMMANDS) {
    const {command}: {command: Command} = await import(`./commands/${each}.ts`);
    if (TAKE_PLUGINS.includes(each)) command.addOption(pluginOption());
    program.addCommand(command.copyInheritedSettings(program));
  }
  await program.parseAsync();
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (error instanceof InputError) console.error(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
