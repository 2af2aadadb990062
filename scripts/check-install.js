// Installs the package as a user would, in an empty folder, and runs tests against that copy.
//   npm run check-install            from npm pack's tarball
//   npm run check-install -- git     from this checkout's last commit, by a git URL
// Further arguments choose the tests, as for vitest. The default is test/install.
import assert from "node:assert/strict";
import {execFileSync, spawnSync} from "node:child_process";
import {mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "reserve-margins-install-"));
// Users' paths have spaces and accents in them.
const folder = join(scratch, "Réserves 2025");
const fromGit = process.argv[2] === "git";
const chosen = process.argv.slice(fromGit ? 3 : 2);

function npm(args, cwd) {
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], {cwd, stdio: ["ignore", "ignore", "inherit"]});
}

function installedFiles() {
  const modules = join(folder, "node_modules");
  return readdirSync(modules, {recursive: true}).map((path) => `${path} ${statSync(join(modules, path)).mtimeMs}`);
}

function tarball() {
  npm(["pack", "--silent", "--pack-destination", scratch], root);
  const [name] = readdirSync(scratch).filter((each) => each.endsWith(".tgz"));
  return join(scratch, name);
}

try {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{"private": true, "type": "module"}');
  const source = fromGit ? `git+${pathToFileURL(root).href}` : tarball();
  npm(["install", "--no-audit", "--no-fund", "--prefer-offline", source], folder);
  const before = installedFiles();
  const {status} = spawnSync(
    process.execPath,
    [join(root, "node_modules/vitest/vitest.mjs"), "run", ...(chosen.length > 0 ? chosen : ["test/install"])],
    {cwd: root, stdio: "inherit", env: {...process.env, RESERVE_MARGINS_INSTALLED: folder}}
  );
  assert.deepEqual(installedFiles(), before, "Something was written in node_modules.");
  process.exitCode = status ?? 1;
} finally {
  rmSync(scratch, {recursive: true, force: true, maxRetries: 5});
}
