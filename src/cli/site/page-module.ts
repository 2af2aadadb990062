/** The one module from which a staged page imports, as it is put together. */
export interface PageModule {
  readonly name: string;
  /** Adds an import, and returns the statement that the page has in its place. `*` stands for the whole module. */
  take(from: string, names: readonly {readonly imported: string; readonly local: string}[], line: number): string;
  /** The same for an `import()`. */
  defer(from: string, line: number): string;
  /** Each statement is on the line where the page has it, so that the bundler's errors point into the page. */
  source(): string;
}

export function modulePath(page: string): string {
  return `page-modules/${page}.js`;
}

export function pageModule(name: string): PageModule {
  const address = JSON.stringify(`/${modulePath(name)}`);
  const lines: string[] = [];
  let count = 0;

  function add(line: number, statement: string): void {
    lines[line - 1] = (lines[line - 1] ?? "") + statement;
  }

  return {
    name,
    take(from, names, line) {
      const source = JSON.stringify(from);
      if (names.length === 0) add(line, `import ${source};`);
      const taken = names.map(({imported, local}) => {
        const alias = `${local}_${count++}`;
        add(line, `export ${imported === "*" ? `* as ${alias}` : `{${imported} as ${alias}}`} from ${source};`);
        return `${alias} as ${local}`;
      });
      return `import {${taken.join(", ")}} from ${address};`;
    },
    defer(from, line) {
      const alias = `deferred_${count++}`;
      add(line, `export const ${alias} = () => import(${JSON.stringify(from)});`);
      return `import(${address}).then((module) => module.${alias}())`;
    },
    source: () => lines.join("\n")
  };
}
